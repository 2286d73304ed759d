package dev.irsd.sim.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.io.Resources;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Protocol;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Three plain C processes that pass a slot's bytes over loopback and a pseudo-terminal, and wait
 * out the wire time. What they cannot do on a machine, no daemon can.
 */
final class PlainFloor implements AutoCloseable {
  /** The headers of an HTTP/2 frame and of a gRPC message. */
  private static final int ENVELOPE_BYTES = 9 + 5;

  private final Path folder = Files.createTempDirectory("irs-sim-floor");
  private final Path program = folder.resolve("floor");

  /** What one slot sends: the API's two messages, and a switch of so many tiles on one board. */
  record Traffic(int frameBytes, int decisionBytes, int tiles, int baud) {}

  private PlainFloor() throws IOException {}

  /** Empty if that compiler cannot be started. A compiler that refuses the source is a fault. */
  static Optional<PlainFloor> buildWith(String compiler) throws IOException {
    PlainFloor floor = new PlainFloor();
    boolean built = false;
    try {
      built = floor.compile(compiler);
      return built ? Optional.of(floor) : Optional.empty();
    } finally {
      if (!built) {
        floor.close();
      }
    }
  }

  /** Each slot's time from sending its frame to reading its decision, in nanoseconds. */
  long[] play(Traffic traffic, int slots, long periodNs) throws IOException {
    int commandBytes = Frame.OVERHEAD_BYTES + Short.BYTES * traffic.tiles();
    int replyBytes = Frame.OVERHEAD_BYTES;
    List<String> command = new ArrayList<>(List.of(program.toString()));
    LongStream.of(
            slots,
            periodNs,
            Protocol.wireTimeNs(commandBytes + replyBytes, traffic.baud()),
            ENVELOPE_BYTES + (long) traffic.frameBytes(),
            ENVELOPE_BYTES + (long) traffic.decisionBytes(),
            commandBytes,
            replyBytes)
        .forEach(number -> command.add(Long.toString(number)));
    return outputOf(start(command), "the floor").lines().mapToLong(Long::parseLong).toArray();
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private boolean compile(String compiler) throws IOException {
    Path source = folder.resolve("floor.c");
    Files.write(source, Resources.toByteArray(Resources.getResource(PlainFloor.class, "floor.c")));
    Process compiling;
    try {
      compiling =
          start(
              List.of(
                  compiler,
                  "-O2",
                  "-Wall",
                  "-Wextra",
                  "-Werror",
                  "-o",
                  program.toString(),
                  source.toString()));
    } catch (IOException missing) {
      return false;
    }
    outputOf(compiling, compiler);
    return true;
  }

  private static Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private static String outputOf(Process process, String name) throws IOException {
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    int code = process.onExit().join().exitValue();
    if (code != 0) {
      throw new IOException(name + " ended with the code " + code + ": " + output.strip());
    }
    return output;
  }
}
