package dev.irsd.solver;

import dev.irsd.model.Problem;
import dev.irsd.model.Solution;

/** A solver that is one strategy on top of a {@link Search}. */
abstract class SearchSolver implements Solver {
  final Search search;

  SearchSolver(SolverOptions options) {
    search = new Search(options);
  }

  @Override
  public final Solution solve(Problem problem, Start start, Budget budget) {
    if (search.begin(problem, start, budget)) {
      explore();
    }
    return search.finish(problem);
  }

  /** Tries choices and reports bounds until it is done or the meter is spent. Allocates nothing. */
  abstract void explore();
}
