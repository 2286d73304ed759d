package dev.irsd.solver.internal.strategies;

import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.internal.local.LocalSearches;

/** The paper's Algorithm 2 on the compact form, warm-started and with restarts. */
public final class ScaSolver extends SearchSolver implements CountsIterations {
  private static final int FRESH_STARTS = 12;
  private static final int CLIMBS_A_START = 12;

  /** A restart pays if it saves this share of the cost. */
  private static final double LEAST_SAVING = 0.005;

  /** So many restarts in a row that do not pay end the search. */
  private static final int WARM_PATIENCE = 2;

  private static final int COLD_PATIENCE = 9;

  private final LocalSearches localSearches = new LocalSearches(search);

  public ScaSolver(SolverOptions options) {
    super(options);
  }

  @Override
  public String name() {
    return "sca";
  }

  /** The mean for one descent, since the paper's algorithm makes only one. */
  @Override
  public double iterations() {
    return (double) search.counts.scaSteps / Math.max(1, search.counts.scaDescents);
  }

  @Override
  void explore() {
    // A surface that was chosen for the last slot's channel is near a good optimum already.
    int patience = search.best.exists() ? WARM_PATIENCE : COLD_PATIENCE;
    localSearches.fromPresentState();
    int fruitless = 0;
    for (int start = 0;
        start < FRESH_STARTS && fruitless < patience && !search.workMeter.isSpent();
        start++) {
      double beforeW = search.best.powerW;
      localSearches.fromBestOfFreshStarts(CLIMBS_A_START);
      fruitless = search.best.powerW < beforeW * (1 - LEAST_SAVING) ? 0 : fruitless + 1;
    }
  }
}
