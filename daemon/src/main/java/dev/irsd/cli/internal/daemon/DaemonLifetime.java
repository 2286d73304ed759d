package dev.irsd.cli.internal.daemon;

import com.google.common.net.HostAndPort;
import dev.irsd.cli.Jit;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.dashboard.RecentEvents;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Gives this process to a daemon: its signals, its log and its JIT, from start to stop. */
public final class DaemonLifetime {
  private DaemonLifetime() {}

  /**
   * Returns once the daemon has stopped: true if it was asked to, and false if a thread died.
   *
   * @param announce gets the daemon's address once it accepts frames
   */
  public static boolean run(
      Path configFile, @Nullable Path recordFile, boolean stopAtEof, Consumer<HostAndPort> announce)
      throws IOException, InterruptedException {
    Logging.prepare();
    DaemonConfig config = ConfigFile.read(configFile);

    StopLatch stop = new StopLatch();
    stop.makeOnSignals();
    if (stopAtEof) {
      stop.makeAtEndOf(System.in);
    }
    Reloader reloader = new Reloader(configFile, config);
    Signals.onHangUp(reloader::request);
    RecentEvents events = Logging.start(config.logLevel());
    Jit.optimiseOnlyNumerics();
    // A daemon that has lost a thread must not go on looking healthy.
    AtomicBoolean broken = new AtomicBoolean();
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, fault) -> {
          broken.set(true);
          stop.make();
          LoggerFactory.getLogger(DaemonLifetime.class).error("{} died", thread.getName(), fault);
        });
    try {
      new Daemon(reloader, recordFile, events)
          .run(
              stop,
              port -> announce.accept(HostAndPort.fromParts(config.network().grpc().host(), port)));
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(null);
      Logging.flushAndStop();
    }
    return !broken.get();
  }
}
