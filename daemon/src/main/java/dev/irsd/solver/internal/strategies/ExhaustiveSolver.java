package dev.irsd.solver.internal.strategies;

import dev.irsd.solver.SolverOptions;
import java.util.Arrays;

/** The reference: solves every choice in full, with no cut-off but the power cap. */
public final class ExhaustiveSolver extends SearchSolver {
  private int[] indices = new int[0];
  private int[] modes = new int[0];

  public ExhaustiveSolver(SolverOptions options) {
    super(options);
  }

  @Override
  public String name() {
    return "exhaustive";
  }

  @Override
  void explore() {
    indices = search.forTiles(indices);
    modes = search.forTiles(modes);
    Arrays.fill(indices, 0);
    double leastW = Double.POSITIVE_INFINITY;
    do {
      for (int tile = 0; tile < search.tiles; tile++) {
        modes[tile] = search.candidates.mode(tile, indices[tile]);
      }
      leastW = Math.min(leastW, search.solve(modes, search.capW));
      if (search.workMeter.spend(search.tiles)) {
        return;
      }
    } while (advance());
    search.raiseBound(leastW);
  }

  private boolean advance() {
    for (int tile = 0; tile < search.tiles; tile++) {
      if (++indices[tile] < search.candidates.count(tile)) {
        return true;
      }
      indices[tile] = 0;
    }
    return false;
  }
}
