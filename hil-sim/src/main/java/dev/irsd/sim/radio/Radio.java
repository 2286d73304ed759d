package dev.irsd.sim.radio;

import dev.irsd.grpc.DaemonClient;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** One control stream to a daemon. One thread sends; decisions are judged as they arrive. */
public final class Radio implements AutoCloseable {
  private static final long PATIENCE_NS = 30_000_000_000L;

  /** Bounds the memory that a stalled daemon can cost. */
  private static final int MOST_UNANSWERED = 320;

  private final DaemonClient client;
  private final Judge judge;
  private final ClientCallStreamObserver<Frame> frames;
  private final AtomicInteger unrequested = new AtomicInteger();
  private volatile boolean reading = true;
  private volatile @Nullable String ending;
  private volatile @Nullable Thread waiter;

  /** Takes over the client. The listener sees each decision on the network thread. */
  public Radio(DaemonClient client, Judge judge, Consumer<Decision> listener) {
    this.client = client;
    this.judge = judge;
    this.frames =
        (ClientCallStreamObserver<Frame>)
            ControllerGrpc.newStub(client.channel())
                .control(
                    new ClientResponseObserver<Frame, Decision>() {
                      @Override
                      public void beforeStart(ClientCallStreamObserver<Frame> call) {
                        call.disableAutoRequestWithInitial(1);
                      }

                      @Override
                      public void onNext(Decision decision) {
                        long nowNs = System.nanoTime();
                        listener.accept(decision);
                        unrequested.incrementAndGet();
                        requestMore();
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

  /**
   * Sends frames that are drawn as it goes, and waits for their answers. With a period of zero,
   * each frame follows the last one's answer.
   */
  public void play(
      LongFunction<RadioSlot> source, long slots, long periodNs, LongConsumer afterEach)
      throws IOException {
    Metronome metronome = new Metronome();
    for (long id = 0; id < slots; id++) {
      long drawStartNs = System.nanoTime();
      RadioSlot slot = source.apply(id);
      long drawNs = System.nanoTime() - drawStartNs;
      metronome.await(periodNs);
      long sentNs = System.nanoTime();
      send(slot);
      if (periodNs == 0) {
        awaitAnswers();
      } else {
        // Drawing the next channel takes a core from the slot, so it waits for as long as it can.
        long spareNs = periodNs - (System.nanoTime() - sentNs) - drawNs * 3 / 2;
        awaitAnswers(Math.max(periodNs / 2, spareNs));
      }
      afterEach.accept(id);
    }
    awaitAnswers();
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

  /** While it is false, decisions back up in the transport. */
  public void setReading(boolean wanted) {
    reading = wanted;
    requestMore();
  }

  /** Cuts the connection, and gives up the answers that are under way. */
  public void abort() {
    client.close();
    judge.abandonPending();
  }

  /** Waits for the daemon to end the stream, so that the surface is free for the next client. */
  @Override
  public void close() throws IOException {
    try (client) {
      frames.onCompleted();
      await(() -> ending != null);
    }
  }

  private void requestMore() {
    int count = reading ? unrequested.getAndSet(0) : 0;
    if (count > 0) {
      frames.request(count);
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
