package dev.irsd.sim.radio;

import dev.irsd.model.Problem;
import dev.irsd.v1.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A frame, and what its decision will be judged against.
 *
 * @param truth with the frame's own mode axis; null for a frame that is meant to be rejected
 */
public record RadioSlot(Frame frame, @Nullable Problem truth) {}
