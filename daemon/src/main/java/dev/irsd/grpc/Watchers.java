package dev.irsd.grpc;

import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.control.SlotObserver;
import dev.irsd.control.SlotResult;
import dev.irsd.v1.Decision;
import dev.irsd.v1.WatchRequest;
import dev.irsd.v1.WatchedDecision;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Copies decisions to clients that only look on. One that does not keep up misses some. */
final class Watchers implements SlotObserver {
  static final int MOST_WATCHERS = 16;

  /** How many decisions each has missed since its last. */
  private final Map<ServerCallStreamObserver<WatchedDecision>, Long> skipped =
      new ConcurrentHashMap<>();

  void watch(WatchRequest request, StreamObserver<WatchedDecision> response) {
    if (skipped.size() >= MOST_WATCHERS) {
      response.onError(
          Status.RESOURCE_EXHAUSTED
              .withDescription(MOST_WATCHERS + " clients are watching already")
              .asException());
      return;
    }
    var watcher = (ServerCallStreamObserver<WatchedDecision>) response;
    watcher.setOnCancelHandler(() -> skipped.remove(watcher));
    watcher.onNext(WatchedDecision.getDefaultInstance());
    skipped.put(watcher, 0L);
  }

  @Override
  public synchronized void onResult(SlotResult result) {
    if (skipped.isEmpty()) {
      return;
    }
    Decision decision = DecisionMessages.encode(result);
    skipped.forEach(
        (watcher, missed) -> {
          boolean ready = watcher.isReady();
          skipped.replace(watcher, ready ? 0 : missed + 1);
          if (ready) {
            watcher.onNext(
                WatchedDecision.newBuilder().setDecision(decision).setSkipped(missed).build());
          }
        });
  }

  @Override
  public void onGap(long missed) {
    skipped.replaceAll((watcher, before) -> before + missed);
  }

  synchronized void close() {
    skipped.keySet().forEach(watcher -> watcher.onError(ControlSeat.STOPPING.asException()));
    skipped.clear();
  }
}
