package dev.irsd.sim.bench;

import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import java.util.List;

/** How fast {@code auto} proves an optimum, and how near it comes where it cannot. */
final class SearchBench {
  private static final int FULL = CodebookDesign.PAPER.modes();

  /** The yardstick on the machine where release 0.1.0 was timed. */
  private static final double RELEASED_YARDSTICK_MS = 12;

  private SearchBench() {}

  static void proofs(Bench bench) {
    List<Problem> small = bench.draw(Setting.PAPER, 3, 8, 1000);
    proof(bench, 3, 8, small, 100, 30);
    List<Problem> larger = bench.draw(Setting.PAPER, 4, 16, 500);
    proof(bench, 4, 16, larger, 5, 1000);
    List<Problem> full = bench.draw(Setting.PAPER, 3, FULL, 300);
    Samples fullUs = timeProofs(bench.solver("auto"), full);
    bench.row(
        "T=3, all 242 modes, proven",
        Bench.text("median %.0f us, p99 %.0f us", fullUs.median(), fullUs.percentile(99)));
    againstFirstRelease(bench, "T=3, S=8", small, small, 0.1);
    againstFirstRelease(bench, "T=4, S=16", larger, small, 0.33);
    againstFirstRelease(bench, "T=3, all 242 modes", full, small, 0.65);
  }

  /** In yardsticks, taken between the solves, so that the machine's speed does not count. */
  private static void againstFirstRelease(
      Bench bench, String work, List<Problem> problems, List<Problem> small, double releasedMs) {
    Solver auto = bench.solver("auto");
    Solver exhaustive = bench.solver("exhaustive");
    Samples ownUs = new Samples();
    Samples yardstickUs = new Samples();
    for (int i = 0; i < problems.size(); i++) {
      Problem problem = problems.get(i);
      ownUs.time(() -> auto.solve(problem));
      if (i % 10 == 0) {
        Problem yardstick = small.get(i / 10);
        yardstickUs.time(() -> exhaustive.solve(yardstick));
      }
    }
    double yardsticks = ownUs.median() / yardstickUs.median();
    double released = releasedMs / RELEASED_YARDSTICK_MS;
    bench.target(
        work + ", no slower than release 0.1.0",
        Bench.text("%.4f yardsticks", released),
        yardsticks <= released,
        Bench.text("%.4f yardsticks", yardsticks));
  }

  static void quality(Bench bench) {
    Solver auto = bench.solver("auto");
    Samples gainsDb = new Samples();
    Samples lossesDb = new Samples();
    Draws draws = new Draws(Setting.PAPER, 3);
    for (int i = 0; i < bench.scaled(1000); i++) {
      Problem full = draws.full(bench.seed());
      Solution paper =
          auto.solve(Draws.refine(full, Preselection.bySize(Preselection.Criterion.STRONGEST, 8)));
      gainsDb.add(-Bench.excessDb(Bench.within(2, auto, full), paper));
    }
    bench.target(
        "T=3, 242 modes in 2 ms, against the optimum of S=8",
        "1.8 dB",
        gainsDb.mean() >= 1.8,
        Bench.text(
            "%.2f +- %.2f dB less power; %d of %d answered",
            gainsDb.mean(), gainsDb.halfInterval(), gainsDb.count(), bench.scaled(1000)));
    for (Problem problem : bench.draw(Setting.PAPER, 10, 16, 60)) {
      lossesDb.add(
          Bench.excessDb(Bench.within(5, auto, problem), Bench.within(1000, auto, problem)));
    }
    bench.target(
        "T=10, S=16 in 5 ms, against 1 s",
        "0.15 dB",
        lossesDb.mean() <= 0.15,
        Bench.text(
            "%.3f +- %.3f dB more power; %d of %d answered",
            lossesDb.mean(), lossesDb.halfInterval(), lossesDb.count(), bench.scaled(60)));
  }

  /** Budgets are counted in steps, so both starts do the same work. */
  static void warmStart(Bench bench) {
    for (String name : List.of("sca", "auto")) {
      int tiles = name.equals("sca") ? 3 : 10;
      int steps = name.equals("sca") ? 300 : 600;
      Solver solver = Solvers.create(name, SolverOptions.DEFAULT);
      ModeSums sums =
          new ModeSums(CodebookDesign.PAPER.generate(Draws.tiled(SurfaceLayout.PAPER, tiles)));
      Samples gainsDb = new Samples();
      for (int walk = 0; walk < bench.scaled(20); walk++) {
        gainsDb.add(meanWarmGainDb(solver, new Scene(Setting.PAPER, bench.seed()), sums, steps));
      }
      bench.row(
          "Warm against cold start: " + name + ", T=" + tiles + ", " + steps + " steps",
          Bench.text("%.2f +- %.2f dB less power", gainsDb.mean(), gainsDb.halfInterval()));
    }
  }

  private static double meanWarmGainDb(Solver solver, Scene scene, ModeSums sums, int steps) {
    Samples gainsDb = new Samples();
    Modes none = Modes.none(sums.layout().tiles());
    Modes present = none;
    for (int slot = 0; slot < 100; slot++) {
      Problem problem = scene.problem(sums);
      Solution warm = solver.solve(problem, new Start(present, slot), Budget.ofSteps(steps));
      gainsDb.add(
          Bench.excessDb(
              solver.solve(problem, new Start(none, slot), Budget.ofSteps(steps)), warm));
      present = warm.modes();
      scene.advance(0.01);
    }
    return gainsDb.mean();
  }

  private static void proof(
      Bench bench, int tiles, int modes, List<Problem> problems, int compared, int wanted) {
    List<Problem> shared = problems.subList(0, Math.min(problems.size(), bench.scaled(compared)));
    Samples peerUs = timeProofs(bench.solver("exhaustive"), shared);
    Samples ownUs = timeProofs(bench.solver("auto"), problems);
    double ratio = peerUs.median() / ownUs.median();
    bench.target(
        "T=" + tiles + ", S=" + modes + ", proven, against exhaustive",
        wanted + "x",
        ratio >= wanted,
        Bench.text(
            "median %.0f us, p99 %.0f us, against %.1f ms: %.0fx",
            ownUs.median(), ownUs.percentile(99), peerUs.median() / 1e3, ratio));
  }

  private static Samples timeProofs(Solver solver, List<Problem> problems) {
    Samples timesUs = new Samples();
    for (Problem problem : problems) {
      Solution.Status status = timesUs.time(() -> solver.solve(problem)).status();
      if (status != Solution.Status.OPTIMAL && status != Solution.Status.INFEASIBLE) {
        throw new IllegalStateException("a search without a budget ended " + status);
      }
    }
    return timesUs;
  }
}
