package dev.irsd.control;

import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.solver.Budget;
import java.util.function.LongSupplier;

/** Inputs from a surface and the clock that it was opened with. */
public record LiveInputs(Surface boards, LongSupplier nanoClock) implements SlotInputs {
  @Override
  public long nowNs() {
    return nanoClock.getAsLong();
  }

  @Override
  public SurfaceState surface() {
    return boards.state();
  }

  @Override
  public long linkTimeNs() {
    return boards.linkTimeNs();
  }

  @Override
  public Budget budgetUntil(long endNs) {
    return new DeadlineBudget(nanoClock, endNs);
  }

  @Override
  public SurfaceState apply(int[] modes, long giveUpAtNs) {
    return boards.apply(modes, giveUpAtNs);
  }
}
