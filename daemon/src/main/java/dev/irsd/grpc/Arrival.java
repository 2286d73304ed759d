package dev.irsd.grpc;

import dev.irsd.control.SlotRequest;
import dev.irsd.model.InvalidInputException;

/** A message from the controlling client, once it has been checked. */
sealed interface Arrival {
  record Accepted(SlotRequest request) implements Arrival {}

  record Refused(long frameId, long arrivalNs, InvalidInputException fault) implements Arrival {}
}
