package dev.irsd.grpc;

import com.google.common.base.Throwables;
import dev.irsd.control.SurfaceSwitch;
import dev.irsd.control.internal.FaultLog;
import dev.irsd.model.InvalidInputException;
import dev.irsd.probing.UnusableMeasurements;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.concurrent.RejectedExecutionException;

/** The status that ends a call whose work on the slot thread failed. */
final class FaultStatus {
  private static final FaultLog UNEXPECTED = new FaultLog(FaultStatus.class);

  private FaultStatus() {}

  static Status statusOf(Throwable wrapped) {
    Throwable fault = Throwables.getRootCause(wrapped);
    if (fault instanceof StatusRuntimeException ended) {
      return ended.getStatus();
    }
    Status status;
    if (fault instanceof InvalidInputException) {
      status = Status.INVALID_ARGUMENT;
    } else if (fault instanceof SurfaceSwitch.Refusal || fault instanceof UnusableMeasurements) {
      status = Status.FAILED_PRECONDITION;
    } else if (fault instanceof RejectedExecutionException) {
      status = Status.UNAVAILABLE;
    } else {
      UNEXPECTED.log("a call failed", wrapped);
      return Status.INTERNAL.withDescription("the daemon failed, and its log has more: " + fault);
    }
    return status.withDescription(fault.getMessage());
  }
}
