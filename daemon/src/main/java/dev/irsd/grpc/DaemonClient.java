package dev.irsd.grpc;

import com.google.common.base.Throwables;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.GetStatusRequest;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** A connection to a daemon, for clients in Java. Its callbacks run on its one network thread. */
public final class DaemonClient implements AutoCloseable {
  private static final long CALL_TIMEOUT_S = 10;

  /** Decisions are small, and a client that stops reading should not hoard stale ones. */
  private static final int FLOW_WINDOW_BYTES = 32 << 10;

  private final NetworkThread network = new NetworkThread();
  private final InetSocketAddress address;
  private final ManagedChannel channel;

  public DaemonClient(InetSocketAddress address) {
    this.address = address;
    this.channel = network.client(address).flowControlWindow(FLOW_WINDOW_BYTES).build();
  }

  public Channel channel() {
    return channel;
  }

  public DaemonStatus status() throws IOException {
    try {
      return ControllerGrpc.newBlockingV2Stub(channel)
          .withDeadlineAfter(CALL_TIMEOUT_S, TimeUnit.SECONDS)
          .getStatus(GetStatusRequest.getDefaultInstance());
    } catch (StatusException fault) {
      throw new IOException(explain(fault), fault);
    }
  }

  /** A failed call, in one line for a person. */
  public String explain(Throwable fault) {
    Status status = Status.fromThrowable(fault);
    String where = "the daemon at " + ControlSeat.describe(address);
    return status.getCause() == null
        ? where
            + ": "
            + Objects.requireNonNullElse(status.getDescription(), status.getCode().name())
        : "cannot reach " + where + ": " + Throwables.getRootCause(fault).getMessage();
  }

  @Override
  public void close() {
    try {
      channel.shutdownNow().awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    network.close();
  }
}
