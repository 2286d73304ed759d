package dev.irsd.solver;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;

/** The best beams for given modes. For one thread. */
public final class FixedModeSolver {
  private final Search search = new Search(SolverOptions.DEFAULT);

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

  /** After a solve with an answer: what one more watt of each receiver's need would cost. */
  public double[] pricesPerW(int receivers) {
    double[] prices = new double[receivers];
    Demands demands = search.choice.demands;
    for (int i = 0; i < demands.count; i++) {
      prices[demands.source[i]] = search.best.costsW[i] / demands.needW[i];
    }
    return prices;
  }
}
