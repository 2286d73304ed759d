package dev.irsd.solver.internal.baselines;

import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.strategies.BranchAndBoundSolver;

/** The optimum over the direct channels alone. It leaves the surface as it is. */
public final class NoSurfaceSolver implements Solver {
  private final Solver exact = new BranchAndBoundSolver(SolverOptions.DEFAULT);

  @Override
  public String name() {
    return "no-irs";
  }

  @Override
  public boolean supports(Objective objective) {
    return exact.supports(objective);
  }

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
