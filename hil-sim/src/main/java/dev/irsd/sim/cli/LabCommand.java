package dev.irsd.sim.cli;

import com.google.common.io.Closer;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.irsd.cli.Programs;
import dev.irsd.cli.StopRequest;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.sim.internal.lab.Lab;
import dev.irsd.sim.internal.lab.LabFiles;
import dev.irsd.sim.internal.lab.LabFlags;
import dev.irsd.sim.internal.lab.LabGuide;
import dev.irsd.sim.internal.lab.LabSettings;
import dev.irsd.sim.internal.lab.TrialReport;
import dev.irsd.sim.internal.lab.Trials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "lab",
    description = {
      "Simulate a lab's bench: a board, and a SCPI analyser that measures through it.",
      "Runs irsd search on it, and tells how far the result is from the exact optimum."
    },
    sortOptions = false)
final class LabCommand implements Callable<Integer> {
  private enum Run {
    SEARCH,
    SOUND
  }

  @Spec private CommandSpec spec;

  @Option(names = "--run", paramLabel = "COMMAND", description = "search, the default, or sound.")
  private Run run = Run.SEARCH;

  @Option(
      names = "--readings",
      paramLabel = "N",
      description = "For the search. Default: ${DEFAULT-VALUE}.")
  private int readings = 1024;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Run on this many channels, and compare the mean with the benchmark's target.")
  private int draws = 1;

  @Option(
      names = "--serve",
      description = "Only run the board and the analyser, until Ctrl-C. Needs --dir.")
  private boolean serve;

  @Option(
      names = "--dir",
      paramLabel = "FOLDER",
      description = "With --serve: where to write the config and the instrument files.")
  private @Nullable Path folder;

  @Option(names = "--daemon", description = "With --serve: run the daemon too, on a free port.")
  private boolean withDaemon;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private LabFlags bench;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (serve) {
      refuse("has no effect beside --serve", "--run", "--readings", "--draws");
      serve(bench.settings());
      return Programs.SUCCESS;
    }
    refuse("needs --serve", "--dir", "--daemon", "--receivers", "--grpc-port");
    if (run == Run.SOUND) {
      refuse("is only for a search", "--readings");
    }
    Limits.checkCount("--draws", draws, 100_000);
    Limits.checkCount("--readings", readings, 1_000_000);
    TrialReport report = runTrials(bench.settings());
    if (json) {
      spec.commandLine().getOut().println(report.json());
    } else {
      report.print(spec.commandLine().getOut());
    }
    return report.failed() ? Programs.FAILED : Programs.SUCCESS;
  }

  private void serve(LabSettings settings) throws IOException, InterruptedException {
    if (folder == null) {
      throw new InvalidInputException("--serve", "needs --dir, the folder for the bench's files");
    }
    StopRequest stop = new StopRequest();
    stop.makeOnSignals();
    try (Lab lab = new Lab(settings, new LabFiles(folder), bench.seed())) {
      String daemon = withDaemon ? lab.startDaemon() : null;
      LabGuide guide = new LabGuide(lab.files(), lab.analyserAddress(), daemon);
      spec.commandLine().getOut().println(json ? guide.json() : guide.text());
      stop.await();
    }
  }

  private TrialReport runTrials(LabSettings settings) throws IOException {
    TrialReport report =
        run == Run.SOUND
            ? TrialReport.ofSounding(settings)
            : TrialReport.ofSearch(settings, readings);
    try (Closer closer = Closer.create()) {
      Path scratch = Files.createTempDirectory("irs-sim");
      closer.register(
          () -> MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE));
      Lab lab = new Lab(settings, new LabFiles(scratch), bench.seed());
      closer.register(lab::close);
      boolean shows = draws == 1 && !json;
      Trials trials =
          new Trials(lab, shows ? spec.commandLine().getOut() : null, spec.commandLine().getErr());
      if (shows) {
        report.add(runDraw(trials, 0));
        return report;
      }
      Progress progress = new Progress("draws", draws);
      closer.register(progress::close);
      for (int draw = 0; draw < draws; draw++) {
        report.add(runDraw(trials, draw));
        progress.step();
      }
    }
    return report;
  }

  private Trials.Outcome runDraw(Trials trials, int draw) throws IOException {
    long seed = bench.seed() + draw;
    return run == Run.SOUND ? trials.sound(seed) : trials.search(seed, readings);
  }

  private void refuse(String reason, String... flags) {
    for (String flag : flags) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new InvalidInputException(flag, reason);
      }
    }
  }
}
