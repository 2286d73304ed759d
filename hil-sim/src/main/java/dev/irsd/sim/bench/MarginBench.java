package dev.irsd.sim.bench;

import dev.irsd.codebook.CodebookDesign;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Solver;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;

/**
 * The time to prove the best margin, against the least power of the same problems. The two take
 * turns and are timed by the thread's CPU time, so that their ratio holds on a busy machine.
 */
final class MarginBench {
  private static final double POWER_DBM = 30;
  private static final double MOST_RATIO = 2;
  private static final int WARM_UP_SOLVES = 5000;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private MarginBench() {}

  static void run(Bench bench) {
    Solver auto = bench.solver("auto");
    List<Problem> small = bench.draw(Setting.PAPER, 3, 8, 1000);
    for (int i = 0; i < bench.scaled(WARM_UP_SOLVES); i++) {
      auto.solve(small.get(i % small.size()));
      auto.solve(atFixedPower(small.get(i % small.size())));
    }
    compare(bench, auto, small);
    compare(bench, auto, bench.draw(Setting.PAPER, 3, CodebookDesign.PAPER.modes(), 300));
  }

  private static void compare(Bench bench, Solver solver, List<Problem> problems) {
    Samples powerUs = new Samples();
    Samples marginUs = new Samples();
    for (int i = 0; i < problems.size(); i++) {
      // Whichever comes second finds the channels in the cache.
      boolean isPowerFirst = i % 2 == 0;
      if (isPowerFirst) {
        powerUs.add(proofUs(solver, problems.get(i)));
      }
      marginUs.add(proofUs(solver, atFixedPower(problems.get(i))));
      if (!isPowerFirst) {
        powerUs.add(proofUs(solver, problems.get(i)));
      }
    }
    double ratio = marginUs.median() / powerUs.median();
    bench.target(
        Bench.text(
            "T=3, S=%d, best margin at %.0f dBm, proven, against least power",
            problems.get(0).channels().modes(), POWER_DBM),
        Bench.text("at most %.0fx", MOST_RATIO),
        ratio <= MOST_RATIO,
        Bench.text(
            "median %.0f us, p99 %.0f us, against %.0f us: %.2fx",
            marginUs.median(), marginUs.percentile(99), powerUs.median(), ratio));
  }

  private static Problem atFixedPower(Problem problem) {
    return problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(POWER_DBM);
  }

  private static double proofUs(Solver solver, Problem problem) {
    long startNs = THREADS.getCurrentThreadCpuTime();
    Solution.Status status = solver.solve(problem).status();
    long tookNs = THREADS.getCurrentThreadCpuTime() - startNs;
    if (status != Solution.Status.OPTIMAL && status != Solution.Status.INFEASIBLE) {
      throw new IllegalStateException("a search without a budget ended " + status);
    }
    return tookNs / 1e3;
  }
}
