package dev.irsd.grpc;

import com.google.common.base.Throwables;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.net.Addresses;
import dev.irsd.net.NetworkThread;
import dev.irsd.net.Passport;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.FocusRequest;
import dev.irsd.v1.FocusResult;
import dev.irsd.v1.GetStatusRequest;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ConnectivityState;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** A connection to a daemon, for clients in Java. Its callbacks run on its one network thread. */
public final class DaemonClient implements AutoCloseable {
  private static final long CALL_TIMEOUT_S = 10;

  /** Decisions are small, and a client that stops reading should not hoard stale ones. */
  private static final int FLOW_WINDOW_BYTES = 32 << 10;

  private final NetworkThread network = new NetworkThread("irsd-client");
  private final InetSocketAddress address;
  private final ManagedChannel channel;

  /** One call that answers with the daemon's status. */
  @FunctionalInterface
  public interface Call {
    DaemonStatus on(ControllerGrpc.ControllerBlockingV2Stub stub) throws StatusException;
  }

  private interface Question<T> {
    T on(ControllerGrpc.ControllerBlockingV2Stub stub) throws StatusException;
  }

  /** Left alone, gRPC fails every call for up to two minutes between its attempts to connect. */
  private final class ReconnectAtOnce implements ClientInterceptor {
    @Override
    public <Q, A> ClientCall<Q, A> interceptCall(
        MethodDescriptor<Q, A> method, CallOptions options, Channel next) {
      if (channel.getState(false) == ConnectivityState.TRANSIENT_FAILURE) {
        channel.enterIdle();
      }
      return next.newCall(method, options);
    }
  }

  public DaemonClient(InetSocketAddress address) {
    this(address, Passport.NONE);
  }

  public DaemonClient(InetSocketAddress address, Passport passport) {
    this.address = address;
    NettyChannelBuilder builder =
        NettyChannelBuilder.forAddress(address)
            .channelType(network.clientType())
            .eventLoopGroup(network.group())
            .flowControlWindow(FLOW_WINDOW_BYTES)
            // A stream has no deadline, so only pings show that the daemon is frozen or cut off.
            .keepAliveTime(CALL_TIMEOUT_S, TimeUnit.SECONDS)
            .keepAliveTimeout(CALL_TIMEOUT_S, TimeUnit.SECONDS)
            .keepAliveWithoutCalls(true)
            .intercept(new ReconnectAtOnce())
            .directExecutor();
    if (passport.tls() == null) {
      builder.usePlaintext();
    } else {
      builder.sslContext(passport.tls());
    }
    if (passport.token() != null) {
      Metadata headers = new Metadata();
      headers.put(TokenCheck.AUTHORIZATION, passport.token().bearer());
      builder.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    }
    this.channel = builder.build();
  }

  public Channel channel() {
    return channel;
  }

  public DaemonStatus status() throws IOException {
    return call(stub -> stub.getStatus(GetStatusRequest.getDefaultInstance()));
  }

  /** The modes that focus one position on another. It switches nothing. */
  public FocusResult focus(FocusRequest request) throws IOException {
    // The answer names every cell, of which there may be a million.
    return ask(stub -> stub.withMaxInboundMessageSize(ApiServer.MAX_MESSAGE_BYTES).focus(request));
  }

  public DaemonStatus call(Call call) throws IOException {
    return ask(call::on);
  }

  private <T> T ask(Question<T> question) throws IOException {
    try {
      return question.on(
          ControllerGrpc.newBlockingV2Stub(channel)
              .withDeadlineAfter(CALL_TIMEOUT_S, TimeUnit.SECONDS));
    } catch (StatusException fault) {
      if (fault.getStatus().getCode() == Status.Code.INVALID_ARGUMENT) {
        throw new InvalidInputException(
            "refused", String.valueOf(fault.getStatus().getDescription()));
      }
      // gRPC fails the call first and the channel afterwards, and the next call must see both.
      network.group().submit(() -> {}).awaitUninterruptibly();
      throw new IOException(explain(fault), fault);
    }
  }

  /** A failed call, in one line for a person. */
  public String explain(Throwable fault) {
    Status status = Status.fromThrowable(fault);
    String where = "the daemon at " + Addresses.describe(address);
    if (status.getCode() == Status.Code.DEADLINE_EXCEEDED
        || String.valueOf(status.getDescription()).startsWith("Keepalive failed")) {
      return where + " does not answer; it may be frozen or cut off";
    }
    return Spelling.printable(
        status.getCause() == null
            ? where
                + ": "
                + Objects.requireNonNullElse(status.getDescription(), status.getCode().name())
            : "cannot reach " + where + ": " + Throwables.getRootCause(fault).getMessage());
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
