package dev.irsd.grpc;

import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SlotResult;
import dev.irsd.v1.Decision;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The controlling client's stream. It reads the next frame only while the client takes its
 * decisions, so a client that stops reading stalls itself and nothing else.
 *
 * <p>The listener's methods run on the network thread; {@link #send} also on the slot thread.
 */
final class ControlStream extends ServerCall.Listener<CheckedFrame> implements ExclusiveCall {
  private final ServerCall<CheckedFrame, Decision> call;
  private final SlotLoop loop;
  private final SurfaceNotices notices;
  private final String client;
  private final Consumer<ExclusiveCall> onEnd;
  private boolean stalled;

  // Guarded by this.
  private int unanswered;
  private @Nullable Status ending;
  private boolean ended;

  ControlStream(
      ServerCall<CheckedFrame, Decision> call,
      SlotLoop loop,
      SurfaceNotices notices,
      String client,
      Consumer<ExclusiveCall> onEnd) {
    this.call = call;
    this.loop = loop;
    this.notices = notices;
    this.client = client;
    this.onEnd = onEnd;
  }

  @Override
  public String client() {
    return client;
  }

  @Override
  public synchronized void open() {
    if (!ended) {
      call.sendHeaders(new Metadata());
      call.request(1);
    }
  }

  /** Ends the stream with this status once every frame that was read has its answer. */
  @Override
  public synchronized void finish(Status status) {
    if (ending == null) {
      ending = status;
    }
    closeIfDone();
  }

  @Override
  public void onMessage(CheckedFrame checked) {
    if (!admit()) {
      return;
    }
    if (checked instanceof CheckedFrame.Accepted accepted) {
      loop.submit(accepted.request(), this::send);
    } else if (checked instanceof CheckedFrame.Refused refused) {
      loop.reject(refused.frameId(), refused.arrivalNs(), refused.fault(), this::send);
    }
    stalled = true;
    onReady();
  }

  @Override
  public void onReady() {
    if (stalled && call.isReady()) {
      stalled = false;
      call.request(1);
    }
  }

  @Override
  public void onHalfClose() {
    finish(Status.OK);
  }

  @Override
  public synchronized void onCancel() {
    end();
  }

  private synchronized boolean admit() {
    if (ended) {
      return false;
    }
    unanswered++;
    return true;
  }

  private void send(SlotResult result) {
    notices.answered(result);
    Decision decision = DecisionMessages.encode(result);
    synchronized (this) {
      unanswered--;
      if (!ended) {
        call.sendMessage(decision);
      }
      closeIfDone();
    }
  }

  private void closeIfDone() {
    Status status = ending;
    // The surface is freed first, so that a client which sees the end can reconnect at once.
    if (status != null && unanswered == 0 && end()) {
      call.close(status, new Metadata());
    }
  }

  private boolean end() {
    if (ended) {
      return false;
    }
    ended = true;
    onEnd.accept(this);
    return true;
  }
}
