package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.solver.Budget;

/**
 * All that the controller learns of the world during a slot. The same request, slot number and
 * answers to these calls give the same result, bit for bit.
 */
public interface SlotInputs {
  long nowNs();

  SurfaceState surface();

  /** How long to allow for {@link #apply}. */
  long linkTimeNs();

  Budget budgetUntil(long endNs);

  /** Switches the tiles to these codebook modes, and returns what the boards confirmed. */
  SurfaceState apply(int[] modes, long giveUpAtNs);
}
