package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.model.Decibels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "states",
    description = "Measure what it costs to take a config's real cells for ideal ones.",
    sortOptions = false)
final class StatesCommand implements Callable<Integer> {
  /** A count of steps, unlike a deadline, gives the same figures on every machine. */
  private static final int MOST_STEPS = 100_000;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      required = true,
      description = "A config whose [surface] has states.")
  private Path configFile;

  @Option(names = "--draws", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int draws = 200;

  @Mixin private SceneFlags scenes;

  /** One way to decide, judged on the real cells over all draws. */
  private record Row(String name, Samples met, Samples worstMarginsDb, Samples excessDb) {
    Row(String name) {
      this(name, new Samples(), new Samples(), new Samples());
    }

    void add(Problem truth, Solution decided, Solution best) {
      if (decided.hasAnswer()) {
        List<Reception> receptions = Reception.of(truth, decided.modes(), decided.beams());
        met.add(receptions.stream().allMatch(Reception::isMet) ? 100 : 0);
        worstMarginsDb.add(
            receptions.stream().mapToDouble(Reception::marginDb).min().orElseThrow());
        excessDb.add(Decibels.fromRatio(decided.powerW() / best.powerW()));
      }
    }
  }

  @Override
  public Integer call() {
    Limits.checkCount("--draws", draws, 100_000);
    DaemonConfig config = ConfigFile.read(configFile);
    SurfaceLayout layout = config.surface().layout();
    if (layout.states().isIdeal()) {
      throw new InvalidInputException(
          configFile + ": surface.states", "is missing, so there is nothing to ignore");
    }
    ModeSums real = new ModeSums(config.codebook());
    ModeSums ideal =
        new ModeSums(config.codebook().on(layout.withCells(layout.cellSize(), CellStates.IDEAL)));
    Solver solver = config.solver().create();
    Row used = new Row("used");
    Row ignored = new Row("ignored");
    Row ignoredInModes = new Row("ignored for modes only");
    try (Progress progress = new Progress("draws", draws)) {
      for (int draw = 0; draw < draws; draw++) {
        Scene scene = scenes.scene(config, draw);
        Problem truth = scene.problem(real);
        Solution best = solve(solver, truth);
        Solution misled = solve(solver, scene.problem(ideal));
        if (best.hasAnswer() && misled.hasAnswer()) {
          used.add(truth, best, best);
          ignored.add(truth, misled, best);
          ignoredInModes.add(truth, solve(solver, truth.withPinnedModes(misled.modes())), best);
        }
        progress.step();
      }
    }
    print(List.of(used, ignored, ignoredInModes));
    return Programs.SUCCESS;
  }

  private static Solution solve(Solver solver, Problem problem) {
    Modes first = Modes.of(new int[problem.channels().tiles()]);
    return solver.solve(problem, new Start(first, 0), Budget.ofSteps(MOST_STEPS));
  }

  private void print(List<Row> rows) {
    TextTable table =
        new TextTable(
            TextTable.left("states"),
            TextTable.right("feasible draws"),
            TextTable.right("all needs met"),
            TextTable.right("median worst margin dB"),
            TextTable.right("dB above least power"));
    for (Row row : rows) {
      table.add(
          row.name,
          row.met.count() + " of " + draws,
          TextTable.decimal(row.met.mean(), 1) + "%",
          TextTable.decimal(row.worstMarginsDb.median(), 2),
          row.excessDb.meanWithInterval());
    }
    table.print(spec.commandLine().getOut());
  }
}
