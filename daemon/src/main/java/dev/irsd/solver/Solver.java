package dev.irsd.solver;

import dev.irsd.model.Problem;
import dev.irsd.model.Solution;

/**
 * Chooses modes and beams. An instance keeps work arrays but no results between calls, and serves
 * one thread.
 */
public interface Solver {
  /** Returns the best checked answer and a valid bound, whenever the budget ends. */
  Solution solve(Problem problem, Start start, Budget budget);

  /** Solves from cold, with no budget. */
  default Solution solve(Problem problem) {
    return solve(problem, Start.cold(problem), Budget.UNLIMITED);
  }

  /** The problem that its answers are for, if it assumes another channel than the given one. */
  default Problem premise(Problem problem) {
    return problem;
  }
}
