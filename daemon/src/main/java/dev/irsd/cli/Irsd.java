package dev.irsd.cli;

import dev.irsd.cli.internal.bench.FitCommand;
import dev.irsd.cli.internal.bench.SearchCommand;
import dev.irsd.cli.internal.bench.SoundCommand;
import dev.irsd.cli.internal.bench.SweepCommand;
import dev.irsd.cli.internal.client.FocusCommand;
import dev.irsd.cli.internal.client.OperatorCommands;
import dev.irsd.cli.internal.client.WatchCommand;
import dev.irsd.cli.internal.offline.BoardCommands;
import dev.irsd.cli.internal.offline.CheckConfigCommand;
import dev.irsd.cli.internal.offline.CodebookCommands;
import dev.irsd.cli.internal.offline.ImportCommand;
import dev.irsd.cli.internal.offline.InstrumentCommand;
import dev.irsd.cli.internal.offline.ReplayCommand;
import dev.irsd.cli.internal.offline.SolveCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code irsd}. */
@Command(
    name = "irsd",
    description = "Real-time controller for an intelligent reflecting surface.",
    mixinStandardHelpOptions = true,
    versionProvider = Programs.Version.class,
    scope = ScopeType.INHERIT,
    subcommands = {
      RunCommand.class,
      CheckConfigCommand.class,
      OperatorCommands.ShowStatus.class,
      WatchCommand.class,
      OperatorCommands.HoldSurface.class,
      OperatorCommands.SetSurface.class,
      OperatorCommands.Resume.class,
      FocusCommand.class,
      InstrumentCommand.class,
      SearchCommand.class,
      SoundCommand.class,
      SweepCommand.class,
      FitCommand.class,
      SolveCommand.class,
      ImportCommand.class,
      ReplayCommand.class,
      BoardCommands.class,
      CodebookCommands.class
    })
public final class Irsd {
  public static void main(String[] args) {
    System.exit(Programs.commandLine(new Irsd()).execute(args));
  }
}
