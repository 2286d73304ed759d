package dev.irsd.grpc;

import dev.irsd.control.SlotRequest;
import dev.irsd.model.InvalidInputException;

/** A message from the controlling client, once it has been checked. */
sealed interface CheckedFrame {
  record Accepted(SlotRequest request) implements CheckedFrame {}

  record Refused(long frameId, long arrivalNs, InvalidInputException fault)
      implements CheckedFrame {}
}
