package dev.irsd.sim.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.irsd.sim.internal.process.IrsdCommandLine;
import dev.irsd.sim.statistics.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * How the time of {@code irsd import} grows with a run's length, in a heap too small to hold it.
 */
final class ImportBench {
  private static final String HEAP = "-Xmx256m";
  private static final String SLOT_SHAPE = "4, 3, 8, 8";
  private static final int VALUES_A_SLOT = 4 * 3 * 8 * 8;
  private static final int LONGER = 10;
  private static final int MOST_SLOWER = 12;
  private static final int ROUNDS = 3;

  private ImportBench() {}

  static void run(Bench bench) throws IOException {
    int slots = bench.scaled(1000);
    Random random = new Random(bench.seed());
    Path folder = Files.createTempDirectory("irs-sim-import");
    try {
      Path brief = write(folder.resolve("brief.npy"), slots, random);
      Path lengthy = write(folder.resolve("long.npy"), LONGER * slots, random);
      Samples briefS = new Samples();
      Samples longS = new Samples();
      for (int round = 0; round < bench.scaled(ROUNDS); round++) {
        briefS.add(secondsToImport(brief, slots));
        longS.add(secondsToImport(lengthy, LONGER * slots));
      }
      double ratio = longS.median() / briefS.median();
      bench.target(
          Bench.text("Import of %,d and %,d slots, T=3 S=8, %s", slots, LONGER * slots, HEAP),
          MOST_SLOWER + " times",
          ratio <= MOST_SLOWER,
          Bench.text("%.1f s and %.1f s: %.1f times", briefS.median(), longS.median(), ratio));
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static Path write(Path file, int slots, Random random) throws IOException {
    String header =
        "{'descr': '<c16', 'fortran_order': False, 'shape': (" + slots + ", " + SLOT_SHAPE + ")}\n";
    String start = "\223NUMPY\1\0" + (char) header.length() + '\0' + header;
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(start.getBytes(StandardCharsets.ISO_8859_1));
      ByteBuffer values =
          ByteBuffer.allocate(2 * Double.BYTES * VALUES_A_SLOT).order(ByteOrder.LITTLE_ENDIAN);
      for (int slot = 0; slot < slots; slot++) {
        for (values.clear(); values.hasRemaining(); ) {
          values.putDouble(1e-3 * random.nextGaussian());
        }
        out.write(values.array());
      }
    }
    return file;
  }

  /** From the start of the JVM to its end, with the problems counted and thrown away. */
  private static double secondsToImport(Path file, int slots) throws IOException {
    List<String> command =
        IrsdCommandLine.of(
            List.of(HEAP),
            List.of(
                "import",
                file.toString(),
                "--information=2",
                "--no-direct",
                "--tiles-axes=slot,receiver,tile,mode,antenna"));
    Path errors = file.resolveSibling("errors.txt");
    long startNs = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    try (InputStream problems = process.getInputStream()) {
      long lines = countLines(problems);
      if (process.onExit().join().exitValue() != 0 || lines != slots) {
        throw new IOException(
            "irsd import gave "
                + lines
                + " of "
                + slots
                + " problems: "
                + Files.readString(errors).strip());
      }
      return (System.nanoTime() - startNs) / 1e9;
    } finally {
      process.destroy();
    }
  }

  private static long countLines(InputStream in) throws IOException {
    byte[] block = new byte[1 << 16];
    long lines = 0;
    for (int length = in.read(block); length >= 0; length = in.read(block)) {
      for (int at = 0; at < length; at++) {
        lines += block[at] == '\n' ? 1 : 0;
      }
    }
    return lines;
  }
}
