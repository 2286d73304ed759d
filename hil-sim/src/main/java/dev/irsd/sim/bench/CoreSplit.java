package dev.irsd.sim.bench;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;

/** Gives the daemon the last core that this process may use, and this process the others. */
final class CoreSplit implements AutoCloseable {
  private static final String ALLOWED = "Cpus_allowed:";

  private final BigInteger all;

  private CoreSplit(BigInteger all) {
    this.all = all;
  }

  /** Closing it gives this process all of its cores again. */
  static CoreSplit with(long daemonPid) throws IOException {
    BigInteger all =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(line -> line.startsWith(ALLOWED))
            .map(line -> line.substring(ALLOWED.length()).strip().replace(",", ""))
            .map(mask -> new BigInteger(mask, 16))
            .findFirst()
            .orElse(BigInteger.ZERO);
    if (all.bitCount() < 2) {
      throw new IOException("it needs two cores");
    }
    int last = all.bitLength() - 1;
    pin(daemonPid, BigInteger.ZERO.setBit(last));
    pin(ProcessHandle.current().pid(), all.clearBit(last));
    return new CoreSplit(all);
  }

  @Override
  public void close() throws IOException {
    pin(ProcessHandle.current().pid(), all);
  }

  private static void pin(long pid, BigInteger cores) throws IOException {
    ProcessBuilder taskset =
        new ProcessBuilder("taskset", "-a", "-p", cores.toString(16), Long.toString(pid))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    // It fails if a thread ends while it goes through them.
    for (int attempt = 0; attempt < 3; attempt++) {
      if (taskset.start().onExit().join().exitValue() == 0) {
        return;
      }
    }
    throw new IOException("taskset could not pin process " + pid);
  }
}
