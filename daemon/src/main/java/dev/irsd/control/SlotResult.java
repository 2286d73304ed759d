package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.model.Receiver;
import java.util.List;

/**
 * The one answer to a frame. It holds no channels, so it is cheap to queue.
 *
 * @param receivers the frame's; empty if it was rejected
 * @param surface as the boards had confirmed it when the answer was made
 */
public record SlotResult(
    long frameId,
    List<Receiver> receivers,
    Verdict verdict,
    SurfaceState surface,
    SlotTiming timing) {

  public Outcome outcome() {
    return verdict.outcome();
  }
}
