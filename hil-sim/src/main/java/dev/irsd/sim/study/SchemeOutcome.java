package dev.irsd.sim.study;

import dev.irsd.model.Decibels;
import dev.irsd.model.Solution;

/**
 * What one scheme made of one draw.
 *
 * @param powerW NaN without an answer
 * @param isProven whether that power is a proven optimum
 * @param wasStopped whether the budget ended the search
 * @param marginDb the common margin at a fixed power; this and its bound are otherwise NaN
 * @param iterations NaN for a scheme that counts none
 */
record SchemeOutcome(
    double powerW,
    double boundW,
    boolean isProven,
    boolean wasStopped,
    double marginDb,
    double marginBoundDb,
    double iterations) {
  SchemeOutcome(double powerW, double boundW, boolean isProven) {
    this(powerW, boundW, isProven, false, Double.NaN, Double.NaN, Double.NaN);
  }

  SchemeOutcome stopped() {
    return new SchemeOutcome(powerW, boundW, isProven, true, marginDb, marginBoundDb, iterations);
  }

  SchemeOutcome after(double count) {
    return new SchemeOutcome(powerW, boundW, isProven, wasStopped, marginDb, marginBoundDb, count);
  }

  /** An answer above the cap is none. The schemes that set each cell know of no cap. */
  SchemeOutcome within(double capDbm) {
    return powerW > Decibels.dbmToWatts(capDbm)
        ? new SchemeOutcome(Double.NaN, boundW, false)
        : this;
  }

  static SchemeOutcome of(Solution solution) {
    return new SchemeOutcome(
        solution.hasAnswer() ? solution.powerW() : Double.NaN,
        solution.lowerBoundW(),
        solution.status() == Solution.Status.OPTIMAL,
        false,
        solution.commonMarginDb(),
        solution.commonMarginBoundDb(),
        Double.NaN);
  }

  /** For beams that are optimal only for phases that are not. */
  static SchemeOutcome unproven(Solution solution) {
    return new SchemeOutcome(of(solution).powerW, 0, false);
  }

  /** The iterations, the margin in dB or the power in dBm; NaN without a finite answer. */
  double level(Quantity quantity, boolean ofBound) {
    if (quantity == Quantity.ITERATIONS) {
      return Double.isNaN(powerW) ? Double.NaN : iterations;
    }
    if (!Double.isNaN(marginBoundDb)) {
      double db = ofBound ? marginBoundDb : marginDb;
      return Double.isFinite(db) ? db : Double.NaN;
    }
    double watts = ofBound ? boundW : powerW;
    return watts > 0 && watts < Double.POSITIVE_INFINITY ? Decibels.wattsToDbm(watts) : Double.NaN;
  }
}
