package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code irs-sim}. */
@Command(
    name = "irs-sim",
    description = "Simulated radio and boards for irsd.",
    mixinStandardHelpOptions = true,
    versionProvider = Programs.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      RadioCommand.class,
      BoardCommand.class,
      LabCommand.class,
      ScenarioCommand.class,
      FaultsCommand.class,
      LiveReplayCommand.class,
      SoundCommand.class,
      SearchCommand.class,
      StatesCommand.class,
      StudyCommand.class,
      BenchCommand.class
    })
public final class IrsSim {
  public static void main(String[] args) {
    System.exit(Programs.commandLine(new IrsSim()).execute(args));
  }
}
