package dev.irsd.solver.internal.strategies;

import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.internal.local.LocalSearches;
import dev.irsd.solver.internal.tree.SearchTree;

/** The paper's Algorithm 1 on the compact form, with one greedy choice as its first upper bound. */
public final class BranchAndBoundSolver extends SearchSolver implements CountsIterations {
  private final LocalSearches localSearches = new LocalSearches(search);
  private final SearchTree tree = new SearchTree(search);

  public BranchAndBoundSolver(SolverOptions options) {
    super(options);
  }

  @Override
  public String name() {
    return "bnb";
  }

  @Override
  public double iterations() {
    return (double) search.counts.treeNodes;
  }

  @Override
  void explore() {
    localSearches.climbFromPresentState();
    tree.plant(search.candidates);
    tree.grow(Long.MAX_VALUE);
    search.raiseBound(tree.boundW());
  }
}
