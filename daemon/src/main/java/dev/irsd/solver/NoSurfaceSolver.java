package dev.irsd.solver;

import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;

/** The optimum over the direct channels alone. It leaves the surface as it is. */
final class NoSurfaceSolver implements Solver {
  private final Solver exact = new BranchAndBoundSolver(SolverOptions.DEFAULT);

  @Override
  public Problem premise(Problem problem) {
    return problem.withChannels(problem.channels().withoutSurface());
  }

  @Override
  public Solution solve(Problem problem, Start start, Budget budget) {
    int modes = problem.channels().modes();
    Modes staying =
        problem
            .pinnedModes()
            .filled(tile -> Math.max(0, Math.min(modes - 1, start.modes().get(tile))));
    return exact.solve(premise(problem).withPinnedModes(staying), start, budget);
  }
}
