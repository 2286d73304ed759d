package dev.irsd.cli;

import dev.irsd.cli.internal.daemon.DaemonLifetime;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
    boolean stoppedCleanly =
        DaemonLifetime.run(
            configFile,
            recordFile,
            stopAtEof,
            address -> spec.commandLine().getOut().println("listening on " + address));
    return stoppedCleanly ? Programs.SUCCESS : Programs.FAILED;
  }
}
