package dev.irsd.sim.rig;

import com.google.common.net.HostAndPort;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.irsd.sim.board.Libc;
import dev.irsd.sim.internal.process.IrsdCommandLine;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code irsd run} in a JVM of its own, with the flags that the launcher gives it. */
public final class DaemonProcess implements AutoCloseable {
  private static final String READY = "listening on ";
  private static final long STOP_WAIT_S = 20;

  private static final int RLIMIT_FSIZE = 1;

  private final Process process;
  private final Thread logPump;
  private final LogTail log;
  private @Nullable InetSocketAddress address;

  private DaemonProcess(Process process, LogTail log) {
    this.process = process;
    this.log = log;
    this.logPump =
        new Thread(
            () -> process.errorReader(StandardCharsets.UTF_8).lines().forEach(log::add),
            "irs-sim-log");
    logPump.setDaemon(true);
  }

  /** Returns at once. The daemon appends to the given log, and ends with this JVM. */
  static DaemonProcess start(Path config, LogTail log, Rig.Options options) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("run", "--config", config.toString(), "--stop-at-eof"));
    arguments.addAll(options.arguments());
    List<String> command = IrsdCommandLine.of(options.jvmFlags(), arguments);
    DaemonProcess daemon = new DaemonProcess(new ProcessBuilder(command).start(), log);
    daemon.logPump.start();
    return daemon;
  }

  /** Waits until the daemon accepts frames, and returns where. */
  public InetSocketAddress awaitAddress() throws IOException {
    if (address == null) {
      String line = process.inputReader(StandardCharsets.UTF_8).readLine();
      if (line == null || !line.startsWith(READY)) {
        close();
        throw new IOException("the daemon did not start:\n" + log);
      }
      HostAndPort parts = HostAndPort.fromString(line.substring(READY.length()));
      address = new InetSocketAddress(parts.getHost(), parts.getPort());
    }
    return address;
  }

  /** Makes every write of the daemon's to a file fail, as on a full disk, or work again. */
  public void limitFileSize(boolean full) throws IOException {
    long[] limits = new long[2];
    int failed = Libc.prlimit((int) pid(), RLIMIT_FSIZE, null, limits);
    limits[0] = full ? 0 : limits[1];
    if (failed != 0 || Libc.prlimit((int) pid(), RLIMIT_FSIZE, limits, null) != 0) {
      throw new IOException("cannot limit the size of the daemon's files");
    }
  }

  public long pid() {
    return process.pid();
  }

  /** As {@code kill -9}. */
  public void kill() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
    Uninterruptibles.joinUninterruptibly(logPump);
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
