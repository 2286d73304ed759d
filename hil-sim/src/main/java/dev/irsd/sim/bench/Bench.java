package dev.irsd.sim.bench;

import static dev.irsd.cli.TextTable.left;

import com.google.errorprone.annotations.FormatMethod;
import dev.irsd.cli.TextTable;
import dev.irsd.control.DeadlineBudget;
import dev.irsd.control.SolverWarmUp;
import dev.irsd.model.Decibels;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What the benchmarks share: fresh draws, warm solvers and the table of results. */
public final class Bench {
  private final TextTable table = new TextTable(left("Work"), left("Measured"), left("Target"));
  private final Map<String, Solver> solvers = new HashMap<>();
  private final double effort;
  private final long firstSeed;
  private long nextSeed;

  /** One group of rows. */
  @FunctionalInterface
  public interface Part {
    void run(Bench bench) throws IOException;
  }

  /** The effort scales every count of draws and slots. */
  public Bench(long seed, double effort) {
    this.firstSeed = seed << 20;
    this.nextSeed = firstSeed;
    this.effort = effort;
  }

  public static Map<String, Part> parts() {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("kernel", KernelBench::run);
    parts.put("lifted", LiftedBench::run);
    parts.put("proof", SearchBench::proofs);
    parts.put("large", LargeSearchBench::run);
    parts.put("margin", MarginBench::run);
    parts.put("quality", SearchBench::quality);
    parts.put("warm-start", SearchBench::warmStart);
    parts.put("csi-error", CsiBench::run);
    parts.put("sounding", SoundingBench::run);
    parts.put("power-only", PowerOnlyBench::run);
    parts.put("budget", GrowthBench::overruns);
    parts.put("growth", GrowthBench::growth);
    parts.put("stages", StagesBench::run);
    parts.put("import", ImportBench::run);
    parts.put("cells", CellBench::run);
    parts.put("skew", SkewBench::run);
    parts.put("loop-1ms", LoopBench::oneMillisecond);
    parts.put("loop", LoopBench::run);
    parts.replaceAll((name, part) -> bench -> bench.runFromFirstSeed(part));
    return parts;
  }

  /** A part thus gets the same draws whichever parts ran before it. */
  void runFromFirstSeed(Part part) throws IOException {
    nextSeed = firstSeed;
    part.run(this);
  }

  public TextTable table() {
    return table;
  }

  int scaled(int count) {
    return Math.max(2, (int) Math.round(count * effort));
  }

  long seed() {
    return nextSeed++;
  }

  List<Problem> draw(Setting setting, int tiles, int modes, int count) {
    Draws draws = new Draws(setting, tiles);
    return Stream.generate(() -> draws.refined(seed(), modes)).limit(scaled(count)).toList();
  }

  /** Warmed up as the daemon's is. */
  Solver solver(String name) {
    return solvers.computeIfAbsent(
        name,
        unused -> {
          Solver solver = Solvers.create(name, SolverOptions.DEFAULT);
          SolverWarmUp.run(solver);
          return solver;
        });
  }

  public static Solution within(double budgetMs, Solver solver, Problem problem) {
    return solver.solve(problem, Start.cold(problem), DeadlineBudget.startingNow(budgetMs));
  }

  /** NaN unless both have an answer. */
  static double excessDb(Solution solution, Solution reference) {
    return solution.hasAnswer() && reference.hasAnswer()
        ? Decibels.fromRatio(solution.powerW() / reference.powerW())
        : Double.NaN;
  }

  @FormatMethod
  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  void row(String work, String measured) {
    table.add(work, measured, "");
  }

  void target(String work, String target, boolean met, String measured) {
    table.add(work, measured, target + (met ? ": met" : ": MISSED"));
  }
}
