package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.solver.Budget;
import java.util.ArrayList;
import java.util.List;

/** Notes what other inputs answer, for one slot. */
public final class TracingInputs implements SlotInputs {
  private final SlotInputs inputs;
  private final long arrivalNs;
  private final List<Long> clockNs = new ArrayList<>(3);
  private final List<SurfaceState> surfaces = new ArrayList<>(2);
  private long linkTimeNs;
  private long solverSteps;
  private boolean cutShort;

  public TracingInputs(SlotInputs inputs, long arrivalNs) {
    this.inputs = inputs;
    this.arrivalNs = arrivalNs;
  }

  public SlotTrace trace(long slotNumber) {
    return new SlotTrace(slotNumber, clockNs, surfaces, linkTimeNs, solverSteps, cutShort);
  }

  @Override
  public long nowNs() {
    long nowNs = inputs.nowNs();
    clockNs.add(nowNs - arrivalNs);
    return nowNs;
  }

  @Override
  public SurfaceState surface() {
    return noted(inputs.surface());
  }

  @Override
  public long linkTimeNs() {
    linkTimeNs = inputs.linkTimeNs();
    return linkTimeNs;
  }

  @Override
  public Budget budgetUntil(long endNs) {
    Budget budget = inputs.budgetUntil(endNs);
    return () -> {
      cutShort = cutShort || budget.isSpent();
      solverSteps += cutShort ? 0 : 1;
      return cutShort;
    };
  }

  @Override
  public SurfaceState apply(int[] modes, long giveUpAtNs) {
    return noted(inputs.apply(modes, giveUpAtNs));
  }

  private SurfaceState noted(SurfaceState state) {
    surfaces.add(state);
    return state;
  }
}
