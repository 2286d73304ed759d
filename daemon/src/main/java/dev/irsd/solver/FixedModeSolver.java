package dev.irsd.solver;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.SearchState;

/** The best beams for given modes, under either objective. For one thread. */
public final class FixedModeSolver {
  private final SearchState search = new SearchState(SolverOptions.DEFAULT);

  public Solution solve(Problem problem, Modes modes) {
    if (!modes.isComplete()) {
      throw new InvalidInputException("modes", "every tile needs one");
    }
    Problem pinned = problem.withPinnedModes(modes);
    search.begin(pinned, Start.cold(pinned), Budget.UNLIMITED);
    return search.finish(pinned);
  }

  /** The interior-point iterations of the last solve. */
  public int iterations() {
    return search.choice.kernel.iterations();
  }

  /**
   * After a least-power solve with an answer: what one more watt of each receiver's need would
   * cost.
   */
  public double[] pricesPerW(int receivers) {
    double[] prices = new double[receivers];
    PowerConstraints constraints = search.choice.constraints;
    for (int i = 0; i < constraints.count; i++) {
      prices[constraints.source[i]] = search.best.costsW[i] / constraints.needW[i];
    }
    return prices;
  }
}
