package dev.irsd.grpc;

import io.grpc.Status;

/** A call that has the surface to itself. */
interface ExclusiveCall {
  String client();

  void open();

  /** Ends the call with this status, as soon as it can. */
  void finish(Status status);
}
