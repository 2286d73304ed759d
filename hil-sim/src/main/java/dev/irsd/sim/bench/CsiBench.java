package dev.irsd.sim.bench;

import dev.irsd.codebook.CodebookDesign;
import dev.irsd.model.CsiError;
import dev.irsd.model.Decibels;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Noise;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Solver;
import java.util.List;
import java.util.Random;

/** What CSI error costs: designs on noisy estimates, judged on the true channels. */
final class CsiBench {
  private static final int ESTIMATES_A_CHANNEL = 20;

  private CsiBench() {}

  static void run(Bench bench) {
    for (int modes : new int[] {8, CodebookDesign.PAPER.modes()}) {
      List<Problem> truths = bench.draw(Setting.PAPER, 3, modes, modes == 8 ? 1000 : 150);
      measure(bench, truths, 20, 2);
      measure(bench, truths, 30, 0.5);
      measure(bench, truths, 40, 0.2);
    }
  }

  /** An estimate that gets no answer counts as a miss. */
  private static void measure(Bench bench, List<Problem> truths, int belowDb, double targetDb) {
    Solver auto = bench.solver("auto");
    Random random = new Random(bench.seed());
    Samples met = new Samples();
    Samples trustingMet = new Samples();
    Samples costsDb = new Samples();
    Samples timesUs = new Samples();
    for (Problem truth : truths) {
      Solution perfect = auto.solve(truth);
      List<Double> variances =
          Noise.variances(truth.channels(), perfect.modes(), Decibels.toRatio(-belowDb));
      Samples ownCostsDb = new Samples();
      for (int i = 0; i < ESTIMATES_A_CHANNEL; i++) {
        Problem estimate = truth.withChannels(Noise.added(truth.channels(), variances, random));
        Problem declared = estimate.withCsiError(new CsiError(variances, CsiError.DEFAULT_OUTAGE));
        Solution robust = timesUs.time(() -> auto.solve(declared));
        met.add(meets(truth, robust) ? 100 : 0);
        trustingMet.add(meets(truth, auto.solve(estimate)) ? 100 : 0);
        ownCostsDb.add(Bench.excessDb(robust, perfect));
      }
      costsDb.add(ownCostsDb.mean());
    }
    bench.target(
        "CSI error at -" + belowDb + " dB, S=" + truths.get(0).channels().modes(),
        "99% for " + targetDb + " dB",
        met.mean() >= 99 && costsDb.mean() <= targetDb,
        Bench.text(
            "%.2f%% met for %.2f +- %.2f dB, median %.0f us; ignoring it %.1f%%",
            met.mean(),
            costsDb.mean(),
            costsDb.halfInterval(),
            timesUs.median(),
            trustingMet.mean()));
  }

  private static boolean meets(Problem truth, Solution solution) {
    return solution.hasAnswer() && Reception.allMet(truth, solution.modes(), solution.beams());
  }
}
