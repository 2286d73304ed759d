package dev.irsd.sim.radio;

import dev.irsd.model.Problem;
import dev.irsd.v1.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A frame, and what its decision will be judged against.
 *
 * @param truth what the frame says, on its own mode axis; null if it is meant to be rejected
 * @param onAir the channel when the beams are sent; null if the frame has it exactly
 */
public record RadioSlot(Frame frame, @Nullable Problem truth, @Nullable Problem onAir) {
  public RadioSlot(Frame frame, @Nullable Problem truth) {
    this(frame, truth, null);
  }
}
