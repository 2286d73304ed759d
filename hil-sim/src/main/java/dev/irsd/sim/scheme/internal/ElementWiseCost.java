package dev.irsd.sim.scheme.internal;

import dev.irsd.model.CellChannels;

/** What element-wise optimisation takes from a budget. */
public final class ElementWiseCost {
  /** Two passes over the cells, in the multiply-adds of which a solver's step has 1,500. */
  private static final int VALUES_A_STEP = 750;

  private static final int STEPS_A_SOLVE = 10;

  private ElementWiseCost() {}

  public static int stepsAnIteration(CellChannels cells) {
    return STEPS_A_SOLVE + cells.receivers() * cells.cells() * cells.antennas() / VALUES_A_STEP;
  }
}
