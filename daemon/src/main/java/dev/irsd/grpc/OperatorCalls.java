package dev.irsd.grpc;

import dev.irsd.control.Hold;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SurfaceSwitch;
import dev.irsd.control.internal.TileText;
import dev.irsd.control.internal.runs.RunTracker;
import dev.irsd.model.Modes;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.HoldRequest;
import dev.irsd.v1.ResumeRequest;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;

/** Hold and Resume, which run on the slot thread between two slots. */
record OperatorCalls(
    SlotLoop loop,
    SurfaceSwitch surface,
    SurfaceNotices notices,
    RunTracker runs,
    Supplier<DaemonStatus> status,
    Logger log) {
  void hold(HoldRequest request, StreamObserver<DaemonStatus> response) {
    run(
        response,
        () -> {
          Modes modes =
              request.getModesCount() == 0 ? surface.present() : Modes.of(request.getModesList());
          notices.byOperator(() -> surface.to(modes));
          loop.hold(new Hold(modes));
          runs.forgetEnded();
          return "holds the surface at " + TileText.modes(modes.toList());
        });
  }

  void resume(ResumeRequest request, StreamObserver<DaemonStatus> response) {
    run(
        response,
        () -> {
          loop.hold(Hold.NONE);
          return "gives the surface back to the solver";
        });
  }

  private void run(StreamObserver<DaemonStatus> response, Supplier<String> command) {
    answer(
        response,
        loop.between(
            () -> {
              String deed = command.get();
              log.info("an operator {}", deed);
              loop.journal().event("operator", deed);
              return status.get();
            }));
  }

  /** Ends a call with the result of work on another thread, or with its fault. */
  @SuppressWarnings("FutureReturnValueIgnored")
  static <T> void answer(StreamObserver<T> response, CompletableFuture<T> work) {
    // Without a handler, answering a client that has gone would throw.
    ((ServerCallStreamObserver<T>) response).setOnCancelHandler(() -> {});
    work.whenComplete(
        (result, fault) -> {
          if (fault == null) {
            response.onNext(result);
            response.onCompleted();
          } else {
            response.onError(FaultStatus.statusOf(fault).asException());
          }
        });
  }
}
