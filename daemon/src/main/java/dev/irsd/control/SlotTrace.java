package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.solver.Budget;
import java.util.List;

/**
 * The answers that {@link SlotInputs} gave during one slot.
 *
 * @param clockNs from the frame's arrival
 * @param solverSteps the polls of the budget that found time left
 */
public record SlotTrace(
    long slotNumber,
    List<Long> clockNs,
    List<SurfaceState> surfaces,
    long linkTimeNs,
    long solverSteps,
    boolean cutShort) {

  /**
   * Inputs that give the same answers again, for a frame that arrives at time zero. A controller
   * that asks for more than was recorded gets the last answer again.
   */
  public SlotInputs replay() {
    return new SlotInputs() {
      private int readings;
      private int looks;

      @Override
      public long nowNs() {
        return clockNs.get(Math.min(readings++, clockNs.size() - 1));
      }

      @Override
      public SurfaceState surface() {
        return surfaces.get(Math.min(looks++, surfaces.size() - 1));
      }

      @Override
      public long linkTimeNs() {
        return linkTimeNs;
      }

      @Override
      public Budget budgetUntil(long endNs) {
        return Budget.ofSteps(solverSteps);
      }

      @Override
      public SurfaceState apply(int[] modes, long giveUpAtNs) {
        return surface();
      }
    };
  }
}
