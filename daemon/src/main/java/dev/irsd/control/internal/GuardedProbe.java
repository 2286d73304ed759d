package dev.irsd.control.internal;

import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.Surface;
import dev.irsd.control.Hold;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SurfaceSwitch;
import dev.irsd.model.Modes;
import dev.irsd.probing.Probe;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Keeps a measurement only if the surface held its state from before it began until after it ended,
 * and otherwise takes the step again. So the boards are asked once more after each measurement. It
 * runs on a client's thread, and reaches the surface through the slot thread.
 */
public final class GuardedProbe implements Probe {
  /** Long enough for a board to boot, and for its port to be opened anew. */
  private static final long PATIENCE_NS = 10_000_000_000L;

  private static final long PAUSE_NS = 20_000_000;
  private static final int MOST_TAKES = 20;

  /** The radio's side, and how its thread waits. */
  public interface Client {
    /** A step that is taken again has the same index. Empty says that the radio missed it. */
    double[] measure(int index, int planned, Modes state);

    void pause(long durationNs);

    default <T> T await(CompletableFuture<T> errand) {
      return errand.join();
    }
  }

  /** The surface's counts of changes, which stay as they are for as long as it holds a state. */
  private record Mark(long lapses, long switches) {}

  private final SlotLoop loop;
  private final Surface surface;
  private final LiveInputs live;
  private final SurfaceSwitch switcher;
  private final Client client;
  private int index;
  private boolean isWorthWaitingFor;

  public GuardedProbe(SlotLoop loop, LiveInputs live, int codebookModes, Client client) {
    this.loop = loop;
    this.surface = live.boards();
    this.live = live;
    this.switcher = new SurfaceSwitch(live, codebookModes);
    this.client = client;
    this.isWorthWaitingFor = surface.boards().stream().allMatch(BoardStatus::up);
  }

  @Override
  public double[] measure(Modes state, int planned) {
    for (int take = 0; take < MOST_TAKES; take++) {
      Mark before = switchPatiently(state);
      double[] values = client.measure(index, planned, state);
      if (values.length == 0 || client.await(loop.between(() -> hasHeld(state, before)))) {
        index++;
        return values;
      }
    }
    throw new SurfaceSwitch.Refusal(
        "the surface changed under step "
            + index
            + " each of the "
            + MOST_TAKES
            + " times that it was measured");
  }

  /** Sets a state that is not to be measured. */
  public void leaveAt(Modes state) {
    switchPatiently(state);
  }

  /**
   * A board that fails in the middle of a run is waited for. One that is down at its start is not.
   */
  private Mark switchPatiently(Modes state) {
    long startNs = live.nowNs();
    while (true) {
      boolean mayWait = isWorthWaitingFor && live.nowNs() - startNs < PATIENCE_NS;
      Optional<Mark> mark = client.await(loop.between(() -> switchTo(state, mayWait)));
      if (mark.isPresent()) {
        isWorthWaitingFor = true;
        return mark.get();
      }
      client.pause(PAUSE_NS);
    }
  }

  private Optional<Mark> switchTo(Modes state, boolean mayWait) {
    if (!loop.hold().equals(Hold.NONE)) {
      throw new SurfaceSwitch.Refusal("an operator holds the surface");
    }
    // Read first, or a lapse just after the boards confirm would be taken for an earlier one.
    long lapses = surface.lapses();
    try {
      switcher.to(state);
      return Optional.of(new Mark(lapses, surface.switches()));
    } catch (SurfaceSwitch.Refusal refusal) {
      if (mayWait) {
        return Optional.empty();
      }
      throw refusal;
    }
  }

  private boolean hasHeld(Modes state, Mark before) {
    try {
      // An operator's switch must not be undone, so the boards are asked only if there was none.
      if (before.equals(mark())) {
        switcher.to(state);
      }
      return before.equals(mark());
    } catch (SurfaceSwitch.Refusal unconfirmed) {
      return false;
    }
  }

  private Mark mark() {
    return new Mark(surface.lapses(), surface.switches());
  }
}
