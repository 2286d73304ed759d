package dev.irsd.grpc;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A two-way call that a script drives from a thread of its own, one message at a time. The script
 * may wait for the radio or compute for long, which neither the network nor the slot thread may.
 */
final class ScriptedCall<Q, A> extends ServerCall.Listener<Q> implements ExclusiveCall {
  private final ServerCall<Q, A> call;
  private final String client;
  private final Consumer<ExclusiveCall> onEnd;
  private final Function<ScriptedCall<Q, A>, A> script;

  // Guarded by this.
  private @Nullable Q inbox;
  private @Nullable Status ending;
  private boolean halfClosed;

  /** The script returns the last message. */
  ScriptedCall(
      ServerCall<Q, A> call,
      String client,
      Consumer<ExclusiveCall> onEnd,
      Function<ScriptedCall<Q, A>, A> script) {
    this.call = call;
    this.client = client;
    this.onEnd = onEnd;
    this.script = script;
  }

  @Override
  public String client() {
    return client;
  }

  @Override
  public void open() {
    call.sendHeaders(new Metadata());
    Thread thread = new Thread(this::run, "irsd-probe");
    thread.setDaemon(true);
    thread.start();
  }

  /** Throws if the call ends first. A client that does not read gets no further. */
  synchronized Q receive() {
    call.request(1);
    try {
      while (ending == null && !(inbox == null ? halfClosed : call.isReady())) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("nothing may interrupt a scripted call", e);
    }
    Q message = inbox;
    inbox = null;
    if (ending != null || message == null) {
      throw Objects.requireNonNullElse(
              ending, Status.ABORTED.withDescription("the client left before the end"))
          .asRuntimeException();
    }
    return message;
  }

  /** Throws if the call has ended by then. */
  synchronized void pause(long durationNs) {
    long untilNs = System.nanoTime() + durationNs;
    try {
      while (ending == null && untilNs - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, untilNs - System.nanoTime());
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException("nothing may interrupt a scripted call", e);
    }
    if (ending != null) {
      throw ending.asRuntimeException();
    }
  }

  void send(A message) {
    call.sendMessage(message);
  }

  @Override
  public synchronized void finish(Status status) {
    ending = status;
    notifyAll();
  }

  @Override
  public synchronized void onMessage(Q message) {
    inbox = message;
    notifyAll();
  }

  @Override
  public synchronized void onReady() {
    notifyAll();
  }

  @Override
  public synchronized void onHalfClose() {
    halfClosed = true;
    notifyAll();
  }

  @Override
  public void onCancel() {
    finish(Status.CANCELLED);
  }

  @Override
  public void onComplete() {
    onCancel();
  }

  private void run() {
    Status status = Status.OK;
    A last = null;
    try {
      last = script.apply(this);
    } catch (RuntimeException fault) {
      status = FaultStatus.statusOf(fault);
    }
    // The surface is freed first, so that a client which has its result can control it at once.
    onEnd.accept(this);
    if (last != null) {
      send(last);
    }
    call.close(status, new Metadata());
  }
}
