package dev.irsd.solver.internal.beams;

import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.model.Vectors;

/**
 * Finds one choice's best margin: the ratio t at which P(t), the least power for needs that are
 * raised by t, equals the given power P. Its cost to the search is P / t.
 *
 * <p>Newton steps are taken on 1 / P(t) against 1 / t, which is a straight line both without
 * interference and where interference alone caps the SINR. They stay within a bracket, whose lower
 * end is reached by checked beams. Without CSI error, a bound L on P(t) shows that no ratio above
 * {@code t max(1, P / L)} is in reach.
 */
final class ChoiceMargin {
  /** A choice that cannot reach this has no margin. */
  static final double LEAST_RATIO = 1e-30;

  /** How much of the search's gap a single choice may use. */
  private static final double GAP_SHARE = 0.9;

  /** Where P(t) is too steep for Newton steps, halving ends at this share of the gap. */
  private static final double STEEP_GAP_SHARE = 0.002;

  /** A try that needs up to this many times the power still gives beams and a slope. */
  private static final double OVERSHOOT = 100;

  /** Room for the rounding of whoever adds up the power, or evaluates the margin, next. */
  private static final double ROUNDING = 1e-12;

  private static final int MOST_TRIES = 60;

  private final PowerConstraints constraints;
  private final CsiErrorMargins errorMargins;
  private final InteriorPoint kernel;
  private final SolvedChoice best;
  private final BeamRecovery recovery;
  private final WorkMeter workMeter;
  private final RaisedNeeds needs;
  private final SolvedChoice trial = new SolvedChoice();
  private final double gap;
  private double transmitW;
  private int tiles;

  /** The best ratio that this choice's beams have reached, or 0. */
  private double reached;

  /** No beams reach more. */
  private double proven;

  /** Tries stay below this. It lies under the proven ratio if rounding has defeated a try. */
  private double ceiling;

  /** Whether some try's beams needed nearly all of the power. */
  private boolean isPowerUsed;

  ChoiceMargin(ChoiceSolver choice, BeamRecovery recovery, WorkMeter workMeter, double searchGap) {
    this.constraints = choice.constraints;
    this.errorMargins = choice.errorMargins;
    this.kernel = choice.kernel;
    this.best = choice.best;
    this.recovery = recovery;
    this.workMeter = workMeter;
    this.needs = new RaisedNeeds(constraints, errorMargins, kernel);
    this.gap = GAP_SHARE * Math.min(searchGap, Solution.OPTIMAL_GAP);
  }

  void load(Problem problem) {
    transmitW = problem.maxPowerW();
    tiles = problem.channels().tiles();
    trial.clear(tiles);
    needs.load(transmitW);
  }

  /** Sets the kernel's constraints to the margin that has this cost, or to the plain needs. */
  void allowFor(double[] channels, double costW) {
    needs.measure(channels);
    needs.raiseBy(costW > 0 ? transmitW / costW : 1);
  }

  /** Stops at the cut-off. Returns a lower bound on the choice's cost. */
  double solve(int[] modes, double[] channels, double cutoffW) {
    double wanted = transmitW / cutoffW;
    proven = needs.measure(channels);
    ceiling = proven;
    reached = 0;
    isPowerUsed = false;
    if (proven <= wanted) {
      return Math.max(cutoffW, transmitW / proven);
    }
    double floor = wanted;
    double next = proven;
    if (best.exists() && wanted > 2 * LEAST_RATIO) {
      // Most choices lose to the best one, and one try with its prices shows that. The gap is taken
      // from the power, since near the limit of interference all margins lie within it.
      if (!errorMargins.isNeeded && best.powerW <= cutoffW * (1 + Solution.OPTIMAL_GAP)) {
        floor = Math.min(wanted, transmitW / best.powerW);
      }
      double stopW = transmitW * (floor / wanted);
      next = tryRatio(modes, channels, floor, stopW);
      if (kernel.boundW() >= stopW) {
        return cutoffW;
      }
    }
    closeBracket(modes, channels, floor, next);
    proveAbove(Math.max(reached, floor), modes, channels);
    return proven <= wanted ? Math.max(cutoffW, transmitW / proven) : transmitW / proven;
  }

  private void closeBracket(int[] modes, double[] channels, double floor, double first) {
    double next = first;
    double fall = 4;
    for (int tries = 0; tries < MOST_TRIES && ceiling > floor && !isSettled(); tries++) {
      if (workMeter.spend(20 * constraints.count)) {
        return;
      }
      double stopW = OVERSHOOT * transmitW;
      if (errorMargins.isNeeded && isPowerUsed && next < reached * (1 + gap / 2)) {
        next = reached * (1 + 0.99 * gap);
        stopW = transmitW;
      }
      boolean isInside = next < ceiling || (tries == 0 && next == ceiling);
      if (!isInside || next <= Math.max(reached, floor)) {
        if (ceiling <= reached * (1 + STEEP_GAP_SHARE * gap)) {
          return;
        }
        next = reached > 0 ? Math.sqrt(reached * ceiling) : Math.max(floor, ceiling / fall);
        fall *= fall;
      }
      next = tryRatio(modes, channels, next, stopW);
    }
  }

  /**
   * Rounding defeats tries at the very edge of what interference allows, but not a little above.
   */
  private void proveAbove(double edge, int[] modes, double[] channels) {
    for (double width = gap; edge * (1 + width) < proven && !workMeter.isSpent(); width *= 4) {
      tryRatio(modes, channels, edge * (1 + width), transmitW);
    }
  }

  private boolean isSettled() {
    return ceiling <= reached * (1 + (isPowerUsed ? gap : ROUNDING));
  }

  /** Narrows the bracket by one solve. Returns Newton's next ratio, or NaN. */
  private double tryRatio(int[] modes, double[] channels, double ratio, double stopW) {
    needs.raiseBy(ratio);
    boolean seeksProof = stopW <= transmitW;
    // Under CSI error the slope may be far below one, and then a little power is much margin.
    double tolerance = gap / (errorMargins.isNeeded ? 100 : 4);
    kernel.solve(channels, stopW, tolerance, seeksProof && best.exists() ? best.prices : null);
    if (kernel.boundW() >= transmitW) {
      proven = Math.min(proven, ratio);
    } else if (!errorMargins.isNeeded) {
      proven = Math.min(proven, ratio * transmitW / kernel.boundW());
    }
    ceiling = Math.min(ceiling, proven);
    double powerW = kernel.powerW();
    boolean hasBeams = kernel.boundW() < stopW && powerW < Double.POSITIVE_INFINITY;
    double got = hasBeams ? keep(modes, channels) : 0;
    reached = Math.max(reached, got);
    isPowerUsed |= got > 0 && Math.abs(powerW / transmitW - 1) <= gap;
    boolean isTooClose = powerW <= transmitW * (1 + tolerance) && got > 0;
    if (got < ratio && !isTooClose) {
      ceiling = Math.min(ceiling, ratio);
    }
    if (!hasBeams) {
      return Double.NaN;
    }
    double slope = needs.slope();
    // Aims just short, since only a try below the root has both its beams and a close bound.
    double aimW = transmitW / (1 + gap / 3 * Math.min(1, slope));
    return ratio / (1 + (powerW / aimW - 1) / slope);
  }

  /** Gives the kernel's beams all the power, and keeps them if best. Returns their ratio, or 0. */
  private double keep(int[] modes, double[] channels) {
    boolean mayStop = best.exists() || recovery.work() > ChoiceSolver.AFFORDABLE_LATE_WORK;
    if ((workMeter.isSpent() && mayStop) || !recovery.recover(channels, trial, mayStop)) {
      return 0;
    }
    double scale = transmitW * (1 - ROUNDING) / trial.powerW;
    Vectors.scale(Math.sqrt(scale), trial.beams, 0, 2 * constraints.antennas * trial.beamCount);
    double got = needs.reachedBy(channels, trial);
    workMeter.spend(constraints.count * trial.beamCount * constraints.antennas);
    trial.powerW = transmitW / got * (1 + ROUNDING);
    if (got >= LEAST_RATIO && trial.powerW < best.powerW) {
      System.arraycopy(modes, 0, trial.modes, 0, tiles);
      best.copyFrom(trial, constraints.antennas);
    }
    return got;
  }
}
