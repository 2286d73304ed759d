package dev.irsd.solver;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import java.util.Arrays;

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

  /** Whether it can pursue this objective. Callers refuse a problem with any other by name. */
  default boolean supports(Objective objective) {
    return objective == Objective.MIN_POWER;
  }

  /** What messages call it. */
  default String name() {
    return getClass().getName();
  }

  /** Throws {@link InvalidInputException}, with its name, unless it supports the objective. */
  default void checkSupports(Objective objective) {
    if (!supports(objective)) {
      throw new InvalidInputException(
          "objective",
          "the solver \"" + name() + "\" cannot do " + objective.label() + "; \"auto\" can");
    }
  }

  /** The problem that its answers are for, if it assumes another channel than the given one. */
  default Problem premise(Problem problem) {
    return problem;
  }

  /** Whether its beams would meet other channels than they were made for. */
  default boolean ignoresSurfaceOf(Problem problem) {
    return !Arrays.equals(premise(problem).channels().reflected(), problem.channels().reflected());
  }
}
