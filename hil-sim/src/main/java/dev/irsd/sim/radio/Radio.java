package dev.irsd.sim.radio;

import dev.irsd.grpc.DaemonClient;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One control stream to a daemon. One thread sends; decisions are judged as they arrive. */
public final class Radio implements AutoCloseable {
  private static final long PATIENCE_NS = 30_000_000_000L;

  /** Bounds the memory that a stalled daemon can cost. */
  private static final int MOST_UNANSWERED = 64;

  private final DaemonClient client;
  private final Judge judge;
  private final StreamObserver<Frame> frames;
  private volatile @Nullable String ending;
  private volatile @Nullable Thread waiter;

  /** Takes over the client. The listener sees each decision on the network thread. */
  public Radio(DaemonClient client, Judge judge, Consumer<Decision> listener) {
    this.client = client;
    this.judge = judge;
    this.frames =
        ControllerGrpc.newStub(client.channel())
            .control(
                new StreamObserver<>() {
                  @Override
                  public void onNext(Decision decision) {
                    long nowNs = System.nanoTime();
                    listener.accept(decision);
                    judge.received(decision, nowNs);
                    LockSupport.unpark(waiter);
                  }

                  @Override
                  public void onError(Throwable fault) {
                    end(client.explain(fault));
                  }

                  @Override
                  public void onCompleted() {
                    end("the daemon ended the stream");
                  }
                });
  }

  public void send(RadioSlot slot) throws IOException {
    await(() -> judge.unanswered() < MOST_UNANSWERED);
    if (ending != null) {
      throw new IOException(ending);
    }
    judge.sending(slot, System.nanoTime());
    frames.onNext(slot.frame());
  }

  public void awaitAnswers() throws IOException {
    await(() -> judge.unanswered() == 0);
  }

  /** Returns after that long, if they have not all come by then. */
  public void awaitAnswers(long longestNs) {
    long endNs = System.nanoTime() + longestNs;
    waiter = Thread.currentThread();
    while (judge.unanswered() > 0 && endNs - System.nanoTime() > 0) {
      LockSupport.parkNanos(endNs - System.nanoTime());
    }
    waiter = null;
  }

  /** Waits for the daemon to end the stream, so that the surface is free for the next client. */
  @Override
  public void close() throws IOException {
    try (client) {
      frames.onCompleted();
      await(() -> ending != null);
    }
  }

  private void end(String cause) {
    ending = cause;
    LockSupport.unpark(waiter);
  }

  private void await(BooleanSupplier condition) throws IOException {
    long giveUpAtNs = System.nanoTime() + PATIENCE_NS;
    waiter = Thread.currentThread();
    try {
      for (String ended = ending; !condition.getAsBoolean(); ended = ending) {
        if (ended != null || System.nanoTime() - giveUpAtNs > 0) {
          throw new IOException(ended != null ? ended : "the daemon did not answer within 30 s");
        }
        LockSupport.parkNanos(giveUpAtNs - System.nanoTime());
      }
    } finally {
      waiter = null;
    }
  }
}
