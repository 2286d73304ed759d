package dev.irsd.cli;

import dev.irsd.config.ConfigFile;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check-config", description = "Validate a config, and print it with its defaults.")
final class CheckConfigCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The TOML config.")
  private Path file;

  @Override
  public Integer call() {
    ConfigFile.render(ConfigFile.read(file)).lines().forEach(spec.commandLine().getOut()::println);
    return Programs.SUCCESS;
  }
}
