package dev.irsd.grpc;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.codec.internal.FocusMessages;
import dev.irsd.codec.internal.HeapShare;
import dev.irsd.v1.FocusRequest;
import dev.irsd.v1.FocusResult;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Focus, on a thread that lives only while it is asked, so that no frame waits behind it. */
final class FocusCall implements AutoCloseable {
  private static final int MOST_WAITING = 16;
  private static final int IDLE_S = 5;

  /** Of the heap, for each cell, each phase of the codebook, and each mode of each tile. */
  private static final long BYTES_AN_ITEM = 20;

  private final Codebook codebook;
  private final HeapShare heapShare;
  private final ThreadPoolExecutor worker =
      new ThreadPoolExecutor(
          0,
          1,
          IDLE_S,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          new ThreadFactoryBuilder().setNameFormat("irsd-focus").setDaemon(true).build());

  FocusCall(Codebook codebook, HeapShare heapShare) {
    this.codebook = codebook;
    this.heapShare = heapShare;
  }

  void focus(FocusRequest request, StreamObserver<FocusResult> response) {
    OperatorCalls.answer(response, start(request));
  }

  @Override
  public void close() {
    worker.shutdownNow();
  }

  private CompletableFuture<FocusResult> start(FocusRequest request) {
    try {
      return CompletableFuture.supplyAsync(() -> compute(request), worker);
    } catch (RejectedExecutionException full) {
      return CompletableFuture.failedFuture(
          new RejectedExecutionException(MOST_WAITING + " calls of Focus are waiting already"));
    }
  }

  private FocusResult compute(FocusRequest request) {
    SurfaceLayout layout = codebook.layout();
    long items =
        (long) layout.columns() * layout.rows()
            + (long) codebook.modes() * (layout.cellsPerTile() + layout.tiles());
    heapShare.check("focus", BYTES_AN_ITEM * items);
    return FocusMessages.answer(request, codebook);
  }
}
