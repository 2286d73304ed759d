package dev.irsd.solver;

/** The paper's Algorithm 2 on the compact form, warm-started and with restarts. */
final class ScaSolver extends SearchSolver {
  private static final int FRESH_STARTS = 12;

  private final Restarts restarts = new Restarts(search);

  ScaSolver(SolverOptions options) {
    super(options);
  }

  @Override
  void explore() {
    restarts.fromPresentState();
    for (int start = 0; start < FRESH_STARTS && !search.meter.isSpent(); start++) {
      restarts.fromFreshStart();
    }
  }
}
