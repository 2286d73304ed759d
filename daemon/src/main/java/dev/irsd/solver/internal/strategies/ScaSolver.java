package dev.irsd.solver.internal.strategies;

import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.internal.local.LocalSearches;

/** The paper's Algorithm 2 on the compact form, warm-started and with restarts. */
public final class ScaSolver extends SearchSolver {
  private static final int FRESH_STARTS = 12;

  private final LocalSearches localSearches = new LocalSearches(search);

  public ScaSolver(SolverOptions options) {
    super(options);
  }

  @Override
  public String name() {
    return "sca";
  }

  @Override
  void explore() {
    localSearches.fromPresentState();
    for (int start = 0; start < FRESH_STARTS && !search.workMeter.isSpent(); start++) {
      localSearches.fromFreshStart();
    }
  }
}
