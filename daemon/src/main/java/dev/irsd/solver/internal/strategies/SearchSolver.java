package dev.irsd.solver.internal.strategies;

import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.SearchState;

/** A solver that is one strategy on top of a {@link SearchState}. */
abstract class SearchSolver implements Solver {
  final SearchState search;

  SearchSolver(SolverOptions options) {
    search = new SearchState(options);
  }

  @Override
  public final boolean supports(Objective objective) {
    return true;
  }

  @Override
  public final Solution solve(Problem problem, Start start, Budget budget) {
    if (search.begin(problem, start, budget)) {
      explore();
    }
    return search.finish(problem);
  }

  /**
   * Tries choices and reports bounds until it is done or the work meter is spent. Allocates
   * nothing.
   */
  abstract void explore();
}
