package dev.irsd.solver.internal.beams;

/**
 * Finds step lengths by trying a falling sequence of them. On matrices this small, a few
 * eliminations cost less than one eigenvalue.
 */
final class StepLadder {
  /** How far a rung is shown to be feasible. */
  private static final double[] REACH = {
    1.03, 0.997, 0.97, 0.91, 0.82, 0.7, 0.55, 0.4, 0.27, 0.17, 0.1, 0.05, 0.02, 5e-3, 1e-3, 1e-5, 0
  };

  /** How far to go: short of the reach, so as to stay clear of the boundary. */
  private static final double[] LENGTH = {
    1.0, 0.985, 0.945, 0.875, 0.78, 0.66, 0.51, 0.37, 0.25, 0.15, 0.09, 0.045, 0.018, 4e-3, 8e-4,
    8e-6, 0
  };

  static final int BOTTOM = REACH.length - 1;

  private StepLadder() {}

  static double reach(int rung) {
    return REACH[rung];
  }

  static double length(int rung) {
    return LENGTH[rung];
  }

  /** The highest rung, from the given one down, at which all values stay positive. */
  static int keepingPositive(int from, double[] values, double[] steps, int count) {
    int rung = from;
    for (int i = 0; i < count; i++) {
      while (rung < BOTTOM && !(values[i] + REACH[rung] * steps[i] > 0)) {
        rung++;
      }
    }
    return rung;
  }

  static int keepingCovariancePositive(int from, StreamBlock block, WorkMeter workMeter) {
    int rung = from;
    while (rung < BOTTOM && !block.allowsPrimalStep(REACH[rung])) {
      rung = workMeter.spend(block.trialWork()) ? BOTTOM : rung + 1;
    }
    return rung;
  }

  static int keepingSlackPositive(int from, StreamBlock block, WorkMeter workMeter) {
    int rung = from;
    while (rung < BOTTOM && !block.allowsDualStep(REACH[rung])) {
      rung = workMeter.spend(block.trialWork()) ? BOTTOM : rung + 1;
    }
    return rung;
  }
}
