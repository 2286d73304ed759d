package dev.irsd.control;

import dev.irsd.model.Problem;

/**
 * A checked frame.
 *
 * @param problem whose modes, pinned ones too, are positions on the axis
 */
public record SlotRequest(long frameId, long arrivalNs, Problem problem, ModeAxis axis) {
  public SlotRequest withProblem(Problem changed) {
    return new SlotRequest(frameId, arrivalNs, changed, axis);
  }
}
