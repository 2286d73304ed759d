package dev.irsd.cli;

import com.google.common.net.HostAndPort;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.dashboard.RecentEvents;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code irsd run}. */
@Command(
    name = "run",
    description = {
      "Run the daemon until SIGTERM or Ctrl-C. SIGHUP reloads the config.",
      "Prints 'listening on HOST:PORT' once it accepts frames, and logs to standard error."
    })
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-c", "--config"},
      required = true,
      paramLabel = "FILE",
      description = "The TOML config.")
  private Path configFile;

  @Option(names = "--stop-at-eof", description = "Also stop when standard input ends.")
  private boolean stopAtEof;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description =
          "Record to this one new file, with no quota, in place of the configured directory.")
  private @Nullable Path recordFile;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Logging.prepare();
    DaemonConfig config = ConfigFile.read(configFile);

    StopRequest stop = new StopRequest();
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
          LoggerFactory.getLogger(RunCommand.class).error("{} died", thread.getName(), fault);
        });
    try {
      new Daemon(reloader, recordFile, events)
          .run(stop, port -> announce(config.network().grpc().host(), port));
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(null);
      Logging.flushAndStop();
    }
    return broken.get() ? Programs.FAILED : Programs.SUCCESS;
  }

  private void announce(String host, int port) {
    spec.commandLine().getOut().println("listening on " + HostAndPort.fromParts(host, port));
  }
}
