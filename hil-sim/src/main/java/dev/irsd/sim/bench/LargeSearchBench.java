package dev.irsd.sim.bench;

import dev.irsd.codebook.CodebookDesign;
import dev.irsd.control.SolverWarmUp;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.util.List;

/**
 * Proofs at the paper's largest surface, and for decoders alone. Times are in yardsticks: the
 * median of {@code exhaustive} at T=3 and S=8, taken between the same solves.
 */
final class LargeSearchBench {
  private static final int FULL = CodebookDesign.PAPER.modes();

  private LargeSearchBench() {}

  private record Target(String work, double withinMs, double yardsticks) {}

  static void run(Bench bench) {
    Solver auto = Solvers.create("auto", SolverOptions.DEFAULT);
    SolverWarmUp.run(auto, 10, 16);
    Setting decodersAlone = Setting.PAPER.withCounts(8, 4, 0);
    measure(
        bench, auto, new Target("T=10, S=16", 1000, 0.5), bench.draw(Setting.PAPER, 10, 16, 200));
    measure(
        bench,
        auto,
        new Target("T=10, all 242 modes", 3000, 10),
        bench.draw(Setting.PAPER, 10, FULL, 40));
    measure(
        bench,
        auto,
        new Target("Four decoders alone, T=4, S=16", 1000, 1),
        bench.draw(decodersAlone, 4, 16, 100));
  }

  private static void measure(Bench bench, Solver auto, Target target, List<Problem> problems) {
    Solver exhaustive = bench.solver("exhaustive");
    List<Problem> small = bench.draw(Setting.PAPER, 3, 8, 100);
    Samples yardstickUs = new Samples();
    Samples timesUs = new Samples();
    int proven = 0;
    for (int i = 0; i < problems.size(); i++) {
      Problem yardstick = small.get(i % small.size());
      Problem problem = problems.get(i);
      yardstickUs.time(() -> exhaustive.solve(yardstick));
      Solution.Status status =
          timesUs.time(() -> Bench.within(target.withinMs(), auto, problem)).status();
      proven += status == Solution.Status.OPTIMAL || status == Solution.Status.INFEASIBLE ? 1 : 0;
    }
    double yardsticks = timesUs.median() / yardstickUs.median();
    bench.target(
        target.work() + ", proven",
        Bench.text(
            "all within %.0f s, median %.1f yardsticks",
            target.withinMs() / 1e3, target.yardsticks()),
        proven == problems.size() && yardsticks <= target.yardsticks(),
        Bench.text(
            "%d of %d; median %.1f ms, %.2f yardsticks; longest %.0f ms",
            proven,
            problems.size(),
            timesUs.median() / 1e3,
            yardsticks,
            timesUs.percentile(100) / 1e3));
  }
}
