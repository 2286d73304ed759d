package dev.irsd.recording;

import dev.irsd.config.DaemonConfig;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotTrace;
import dev.irsd.v1.Decision;
import org.jspecify.annotations.Nullable;

/**
 * One answered frame of a recording.
 *
 * @param timeNs of its arrival, since 1970
 * @param request arriving at time zero; null if the frame was rejected
 * @param trace null if it never reached the controller
 */
public record RecordedSlot(
    long timeNs,
    DaemonConfig config,
    @Nullable SlotRequest request,
    @Nullable SlotTrace trace,
    Decision decision) {}
