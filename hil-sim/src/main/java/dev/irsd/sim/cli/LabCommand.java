package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.cli.StopRequest;
import dev.irsd.sim.internal.lab.Lab;
import dev.irsd.sim.internal.lab.LabFiles;
import dev.irsd.sim.internal.lab.LabFlags;
import dev.irsd.sim.internal.lab.LabGuide;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "lab",
    description = "Simulate a lab's bench: a board, and a SCPI analyser that measures through it.",
    sortOptions = false)
final class LabCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--serve",
      required = true,
      description = "Only run the board and the analyser, until Ctrl-C. Needs --dir.")
  private boolean serve;

  @Option(
      names = "--dir",
      required = true,
      paramLabel = "FOLDER",
      description = "Where to write the config and the instrument files.")
  private Path folder;

  @Option(names = "--daemon", description = "With --serve: run the daemon too, on a free port.")
  private boolean withDaemon;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private LabFlags bench;

  @Override
  public Integer call() throws IOException, InterruptedException {
    StopRequest stop = new StopRequest();
    stop.makeOnSignals();
    try (Lab lab = new Lab(bench.settings(), new LabFiles(folder), bench.seed())) {
      String daemon = withDaemon ? lab.startDaemon() : null;
      LabGuide guide = new LabGuide(lab.files(), lab.analyserAddress(), daemon);
      spec.commandLine().getOut().println(json ? guide.json() : guide.text());
      stop.await();
    }
    return Programs.SUCCESS;
  }
}
