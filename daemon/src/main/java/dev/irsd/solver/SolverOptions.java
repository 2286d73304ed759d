package dev.irsd.solver;

import dev.irsd.model.Limits;
import dev.irsd.model.Solution;

/**
 * Settings that every solver honours.
 *
 * @param gapTolerance a search ends once its answer is within this share of its bound
 * @param switchThresholdDb the surface stays as it is unless switching saves more power, or gains
 *     more margin, than this
 */
public record SolverOptions(
    Preselection preselection, double gapTolerance, double switchThresholdDb) {
  public static final SolverOptions DEFAULT =
      new SolverOptions(Preselection.NONE, Solution.OPTIMAL_GAP, 0);

  public SolverOptions {
    Limits.checkRange("gap_tolerance", gapTolerance, 1e-5, 10);
    Limits.checkRange("switch_threshold_db", switchThresholdDb, 0, 100);
  }

  public SolverOptions withPreselection(Preselection chosen) {
    return new SolverOptions(chosen, gapTolerance, switchThresholdDb);
  }

  public SolverOptions withGapTolerance(double share) {
    return new SolverOptions(preselection, share, switchThresholdDb);
  }

  public SolverOptions withSwitchThresholdDb(double thresholdDb) {
    return new SolverOptions(preselection, gapTolerance, thresholdDb);
  }
}
