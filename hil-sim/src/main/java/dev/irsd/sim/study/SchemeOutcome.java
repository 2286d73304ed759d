package dev.irsd.sim.study;

import dev.irsd.model.Decibels;
import dev.irsd.model.Solution;

/**
 * What one scheme made of one draw.
 *
 * @param powerW NaN without an answer
 * @param isProven whether that power is a proven optimum
 * @param wasStopped whether the budget ended the search
 */
record SchemeOutcome(double powerW, double boundW, boolean isProven, boolean wasStopped) {
  SchemeOutcome(double powerW, double boundW, boolean isProven) {
    this(powerW, boundW, isProven, false);
  }

  SchemeOutcome stopped() {
    return new SchemeOutcome(powerW, boundW, isProven, true);
  }

  static SchemeOutcome of(Solution solution) {
    return new SchemeOutcome(
        solution.hasAnswer() ? solution.powerW() : Double.NaN,
        solution.lowerBoundW(),
        solution.status() == Solution.Status.OPTIMAL);
  }

  /** For beams that are optimal only for phases that are not. */
  static SchemeOutcome unproven(Solution solution) {
    return new SchemeOutcome(of(solution).powerW, 0, false);
  }

  /** NaN where there is no such power, or it is zero. */
  double dbm(boolean ofBound) {
    double watts = ofBound ? boundW : powerW;
    return watts > 0 && watts < Double.POSITIVE_INFINITY ? Decibels.wattsToDbm(watts) : Double.NaN;
  }
}
