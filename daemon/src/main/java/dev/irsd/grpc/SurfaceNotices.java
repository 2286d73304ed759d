package dev.irsd.grpc;

import dev.irsd.bridge.Surface;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SlotResult;
import dev.irsd.control.internal.VoidBeamsWatch;
import dev.irsd.control.internal.VoidBeamsWatch.Cause;
import dev.irsd.control.internal.VoidBeamsWatch.Notice;
import dev.irsd.v1.SurfaceChange;
import dev.irsd.v1.SurfaceNotice;
import dev.irsd.v1.WatchSurfaceRequest;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells clients that ask when beams have become void. While none asks, it does nothing. */
final class SurfaceNotices {
  static final int MOST_LISTENERS = 16;

  private static final long POLL_MS = 5;

  private final Surface surface;
  private final SlotLoop loop;
  private final ScheduledExecutorService timer;
  private volatile @Nullable VoidBeamsWatch watch;

  // Guarded by this.
  private final List<Listener> listeners = new ArrayList<>();
  private @Nullable Future<?> polling;

  /** Only the timer's thread uses it. */
  private Future<?> lastPoll = CompletableFuture.completedFuture(true);

  /** One that does not keep up is owed only the newest notice, since older beams are replaced. */
  private static final class Listener {
    private final ServerCallStreamObserver<SurfaceNotice> stream;
    private @Nullable SurfaceNotice owed;

    Listener(ServerCallStreamObserver<SurfaceNotice> stream) {
      this.stream = stream;
    }

    synchronized void offer(SurfaceNotice notice) {
      owed = owed == null ? notice : notice.toBuilder().setSkipped(owed.getSkipped() + 1).build();
      flush();
    }

    synchronized void flush() {
      SurfaceNotice notice = owed;
      if (notice != null && stream.isReady()) {
        owed = null;
        stream.onNext(notice);
      }
    }

    synchronized void stop() {
      owed = null;
      stream.onError(ControlSeat.STOPPING.asException());
    }
  }

  SurfaceNotices(Surface surface, SlotLoop loop, ScheduledExecutorService timer) {
    this.surface = surface;
    this.loop = loop;
    this.timer = timer;
  }

  synchronized void listen(WatchSurfaceRequest request, StreamObserver<SurfaceNotice> response) {
    if (listeners.size() >= MOST_LISTENERS) {
      response.onError(
          Status.RESOURCE_EXHAUSTED
              .withDescription(MOST_LISTENERS + " clients are watching the surface already")
              .asException());
      return;
    }
    if (listeners.isEmpty()) {
      watch = new VoidBeamsWatch(surface);
      polling = timer.scheduleWithFixedDelay(this::askForPoll, 0, POLL_MS, TimeUnit.MILLISECONDS);
    }
    Listener listener = new Listener((ServerCallStreamObserver<SurfaceNotice>) response);
    listeners.add(listener);
    listener.stream.setOnCancelHandler(() -> remove(listener));
    listener.stream.setOnReadyHandler(listener::flush);
    response.onNext(SurfaceNotice.getDefaultInstance());
  }

  /** Must be shown each answer before it is sent. */
  void answered(SlotResult result) {
    VoidBeamsWatch present = watch;
    if (present != null) {
      present.answered(result);
    }
  }

  /** Runs an operator's switch on the slot thread. Even one that fails may have moved tiles. */
  void byOperator(Runnable switching) {
    poll(Cause.SWITCHED);
    try {
      switching.run();
    } finally {
      poll(Cause.OPERATOR);
    }
  }

  synchronized void close() {
    for (Listener listener : List.copyOf(listeners)) {
      remove(listener);
      listener.stop();
    }
  }

  private synchronized void remove(Listener listener) {
    listeners.remove(listener);
    if (listeners.isEmpty() && polling != null) {
      polling.cancel(false);
      watch = null;
    }
  }

  /** One at a time, so that a long slot leaves room for other errands. */
  private void askForPoll() {
    if (lastPoll.isDone()) {
      lastPoll =
          loop.between(
              () -> {
                poll(Cause.SWITCHED);
                return true;
              });
    }
  }

  private void poll(Cause otherwise) {
    VoidBeamsWatch present = watch;
    if (present != null) {
      present.poll(otherwise).map(SurfaceNotices::encode).ifPresent(this::tell);
    }
  }

  private synchronized void tell(SurfaceNotice notice) {
    listeners.forEach(listener -> listener.offer(notice));
  }

  private static SurfaceNotice encode(Notice notice) {
    SurfaceNotice.Builder message =
        SurfaceNotice.newBuilder()
            .setFrameId(notice.frameId())
            .setCause(
                switch (notice.cause()) {
                  case BOARD_LAPSED -> SurfaceChange.SURFACE_CHANGE_BOARD_LAPSED;
                  case BOARD_LOST -> SurfaceChange.SURFACE_CHANGE_BOARD_LOST;
                  case OPERATOR -> SurfaceChange.SURFACE_CHANGE_OPERATOR;
                  case SWITCHED -> SurfaceChange.SURFACE_CHANGE_SWITCHED;
                });
    notice.surface().tiles().forEach(tile -> message.addModes(tile.mode()));
    return message.build();
  }
}
