package dev.irsd.sim.rig;

import com.google.common.net.HostAndPort;
import dev.irsd.cli.Irsd;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** {@code irsd run} in a JVM of its own, with the flags that the launcher gives it. */
public final class DaemonProcess implements AutoCloseable {
  private static final String READY = "listening on ";
  private static final long STOP_WAIT_S = 20;

  private final Process process;
  private final Path log;

  private DaemonProcess(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  /** Returns at once. The daemon appends its log to the given file, and ends with this JVM. */
  public static DaemonProcess start(Path config, Path log, List<String> jvmFlags)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    try (InputStream options = Irsd.class.getResourceAsStream("/dev/irsd/jvm.options")) {
      new String(Objects.requireNonNull(options).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith("-"))
          .forEach(command::add);
    }
    command.addAll(jvmFlags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Irsd.class.getName()));
    command.addAll(List.of("run", "--config", config.toString(), "--stop-at-eof"));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()));
    return new DaemonProcess(builder.start(), log);
  }

  /** Waits until the daemon accepts frames, and returns where. */
  public InetSocketAddress awaitAddress() throws IOException {
    String line = process.inputReader(StandardCharsets.UTF_8).readLine();
    if (line == null || !line.startsWith(READY)) {
      throw new IOException("the daemon did not start:\n" + Files.readString(log).strip());
    }
    HostAndPort address = HostAndPort.fromString(line.substring(READY.length()));
    return new InetSocketAddress(address.getHost(), address.getPort());
  }

  public long pid() {
    return process.pid();
  }

  /** As {@code kill -9}. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    try {
      process.waitFor(STOP_WAIT_S, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    kill();
  }
}
