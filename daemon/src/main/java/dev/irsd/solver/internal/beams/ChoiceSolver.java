package dev.irsd.solver.internal.beams;

import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Finds the checked beams for one choice's channels, and keeps them if they are the best so far.
 */
public final class ChoiceSolver {
  /** The relative gap to which a fixed choice is solved. */
  private static final double TOLERANCE = 2e-6;

  /** Leaves more surplus against rounding, for decoders that only just fit together. */
  private static final double ROUGH_TOLERANCE = 4e-4;

  /** With no other answer, beams this cheap to recover are worth a few microseconds of overrun. */
  static final int AFFORDABLE_LATE_WORK = 20_000;

  /** Under CSI error, how far above its bound a choice's power is allowed for. */
  private static final double HEADROOM = 1e-4;

  private static final int MOST_ROUNDS = 16;

  public final PowerConstraints constraints = new PowerConstraints();
  public final SolvedChoice best = new SolvedChoice();
  public final CsiErrorMargins errorMargins;
  public final InteriorPoint kernel;

  private final WorkMeter workMeter;
  private final BeamRecovery recovery;
  private final SolvedChoice trial = new SolvedChoice();
  private final ChoiceMargin margin;
  private boolean seeksMargin;
  private double capW;
  private int tiles;

  public ChoiceSolver(PowerConstraints searched, WorkMeter workMeter, double gapTolerance) {
    this.workMeter = workMeter;
    this.errorMargins = new CsiErrorMargins(searched, constraints);
    this.kernel = new InteriorPoint(constraints, workMeter);
    this.recovery = new BeamRecovery(constraints, kernel, workMeter);
    this.margin = new ChoiceMargin(this, recovery, workMeter, gapTolerance);
  }

  public void load(Problem problem) {
    capW = problem.maxPowerW();
    tiles = problem.channels().tiles();
    best.clear(tiles);
    trial.clear(tiles);
    constraints.load(problem);
    errorMargins.load(problem);
    kernel.assignStreams();
    seeksMargin = problem.objective() == Objective.MAX_MARGIN;
    if (seeksMargin) {
      margin.load(problem);
    }
  }

  public boolean seeksMargin() {
    return seeksMargin;
  }

  /** The most that the kernel's beams may send. */
  public double transmitCapW() {
    return capW;
  }

  /** The highest cost that counts as an answer. */
  public double costCapW() {
    return seeksMargin ? capW / ChoiceMargin.LEAST_RATIO : capW;
  }

  /** The factor on every need at which a choice of this cost takes the cost times that factor. */
  public double needsRatioAt(double costW) {
    return seeksMargin ? capW / costW : 1;
  }

  /** Stops at the cut-off. Returns a lower bound on the choice's cost. */
  public double solve(int[] modes, double[] channels, double cutoffW) {
    if (seeksMargin) {
      return margin.solve(modes, channels, cutoffW);
    }
    if (errorMargins.isNeeded) {
      return solveUnderError(modes, channels, cutoffW);
    }
    kernel.solve(channels, cutoffW, TOLERANCE, hint(cutoffW));
    double boundW = kernel.boundW();
    if (boundW < cutoffW) {
      adopt(modes, channels, cutoffW, capW);
    }
    return boundW;
  }

  /** Sets the kernel's constraints, for channels that are to have this cost, or 0 if unknown. */
  public void allowFor(double[] channels, double costW) {
    if (seeksMargin) {
      margin.allowFor(channels, costW);
    } else if (errorMargins.isNeeded) {
      errorMargins.prepareSolve(channels, costW);
      kernel.assignStreams();
    }
  }

  /** Each round's prices raise the bound, and the next round allows for a little more than that. */
  private double solveUnderError(int[] modes, double[] channels, double cutoffW) {
    double allowedW = hint(cutoffW) == null ? 0 : cutoffW;
    double boundW = 0;
    double headroom = HEADROOM;
    for (int round = 0; round < MOST_ROUNDS && !workMeter.isSpent(); round++) {
      allowFor(channels, allowedW);
      kernel.solve(channels, cutoffW, TOLERANCE, hint(cutoffW));
      if (kernel.boundW() >= cutoffW) {
        return cutoffW;
      }
      if (kernel.powerW() == Double.POSITIVE_INFINITY) {
        return Math.max(boundW, kernel.boundW() >= allowedW ? kernel.boundW() : 0);
      }
      double lastBoundW = boundW;
      boundW = Math.max(boundW, errorMargins.leastPowerW(kernel.boundPrices, cutoffW));
      workMeter.spend(100 * constraints.count);
      if (boundW >= cutoffW
          || (kernel.powerW() <= allowedW
              && adopt(modes, channels, cutoffW, allowedW)
              && kernel.powerW() <= boundW * (1 + 2 * headroom))) {
        break;
      }
      headroom *= boundW <= lastBoundW * (1 + headroom / 2) ? 4 : 1;
      allowedW = Math.min(cutoffW, boundW * (1 + headroom));
    }
    return boundW;
  }

  private double @Nullable [] hint(double cutoffW) {
    return best.exists() && cutoffW < capW ? best.prices : null;
  }

  private boolean adopt(int[] modes, double[] channels, double cutoffW, double mostW) {
    if (keep(modes, channels, mostW)) {
      return true;
    }
    if (workMeter.isSpent()) {
      return false;
    }
    kernel.solve(channels, cutoffW, ROUGH_TOLERANCE);
    return keep(modes, channels, mostW);
  }

  /** Keeps the kernel's answer if it is the best. Returns false if its beams fell short of it. */
  private boolean keep(int[] modes, double[] channels, double mostW) {
    if (kernel.powerW() >= best.powerW) {
      return true;
    }
    boolean mayStop = best.exists() || recovery.work() > AFFORDABLE_LATE_WORK;
    if ((workMeter.isSpent() && mayStop) || !recovery.recover(channels, trial, mayStop)) {
      return false;
    }
    if (trial.powerW < best.powerW && trial.powerW <= mostW) {
      System.arraycopy(modes, 0, trial.modes, 0, tiles);
      best.copyFrom(trial, constraints.antennas);
    }
    return trial.powerW <= kernel.powerW() * (1 + ROUGH_TOLERANCE)
        && (trial.powerW <= mostW || !errorMargins.isNeeded);
  }
}
