package dev.irsd.cli.internal.offline;

import dev.irsd.cli.Programs;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check-config", description = "Validate a config, and print it with its defaults.")
public final class CheckConfigCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The TOML config.")
  private Path file;

  @Option(names = "--quiet", description = "Print nothing but a fault.")
  private boolean quiet;

  @Override
  public Integer call() {
    DaemonConfig config = ConfigFile.read(file);
    // The token and the certificate are part of what must be right.
    config.network().access().gate();
    if (!quiet) {
      ConfigFile.render(config).lines().forEach(spec.commandLine().getOut()::println);
    }
    return Programs.SUCCESS;
  }
}
