package dev.irsd.solver;

/** The paper's Algorithm 1 on the compact form, with one greedy choice as its first upper bound. */
final class BranchAndBoundSolver extends SearchSolver {
  private final Restarts restarts = new Restarts(search);
  private final SearchTree tree = new SearchTree(search);

  BranchAndBoundSolver(SolverOptions options) {
    super(options);
  }

  @Override
  void explore() {
    restarts.climbFromPresentState();
    tree.plant(search.candidates);
    tree.grow(Long.MAX_VALUE);
    search.raiseBound(tree.boundW());
  }
}
