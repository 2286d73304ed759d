package dev.irsd.solver.internal.baselines;

import dev.irsd.model.Beams;
import dev.irsd.model.Margin;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;

/** Raises all beams together until every requirement is kept. */
final class BeamScaling {
  private static final double TOLERANCE = 1e-7;

  private BeamScaling() {}

  /** A scheme's answer. It proves nothing, so without beams it is unresolved. */
  static Solution answer(Problem problem, Modes modes, Beams beams, int candidateModes) {
    double most = problem.maxPowerW() / beams.powerW() * (1 - TOLERANCE);
    Beams kept = beams;
    if (!keepsAll(problem, modes, beams)) {
      double low = 1;
      double high = most;
      while (high > low * (1 + TOLERANCE) && high < Double.POSITIVE_INFINITY) {
        double middle = Math.min(2 * low, Math.sqrt(low * high));
        if (keepsAll(problem, modes, beams.timesPower(middle))) {
          high = middle;
        } else {
          low = middle;
        }
      }
      kept = beams.timesPower(high * (1 + TOLERANCE / 2));
    }
    return kept.powerW() <= problem.maxPowerW() && keepsAll(problem, modes, kept)
        ? new Solution(Solution.Status.FEASIBLE, modes, kept, 0, candidateModes)
        : none(problem, candidateModes);
  }

  static Solution none(Problem problem, int candidateModes) {
    return new Solution(
        Solution.Status.UNRESOLVED,
        Modes.none(problem.channels().tiles()),
        Beams.NONE,
        0,
        candidateModes);
  }

  private static boolean keepsAll(Problem problem, Modes modes, Beams beams) {
    return Margin.firstMissed(problem, modes, beams).isEmpty();
  }
}
