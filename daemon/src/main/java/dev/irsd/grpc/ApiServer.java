package dev.irsd.grpc;

import dev.irsd.codec.internal.CodebookMessages;
import dev.irsd.codec.internal.HeapShare;
import dev.irsd.codec.internal.RecentEstimates;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.LogThrottle;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SlotObserver;
import dev.irsd.control.SurfaceSwitch;
import dev.irsd.control.internal.runs.RunTracker;
import dev.irsd.control.internal.runs.RunView;
import dev.irsd.net.Addresses;
import dev.irsd.net.Gate;
import dev.irsd.net.NetworkThread;
import dev.irsd.net.Tls;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.DaemonStatus;
import io.grpc.Server;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.grpc.stub.ServerCalls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;

/** The gRPC server: the Controller service, health and reflection. */
public final class ApiServer implements AutoCloseable {
  /** Well above the frame limit, because gRPC ends the whole stream past this one. */
  static final int MAX_MESSAGE_BYTES = 64 << 20;

  /** Many usual frames, so that a sender never waits for a window update. */
  private static final int FLOW_WINDOW_BYTES = 4 << 20;

  private static final int MAX_CALLS_A_CONNECTION = 32;
  private static final int IDLE_CONNECTION_S = 60;

  private final NetworkThread network = new NetworkThread("irsd-net");
  private final Watchers watchers = new Watchers();
  private final HealthStatusManager health = new HealthStatusManager();
  private final SlotLoop loop;
  private final ControlSeat seat;
  private final SurfaceNotices notices;
  private final FrameReader reader;
  private final StatusReport report;
  private final FocusCall focus;
  private final Server server;

  // Debian's grpcio and older grpcurl speak only the deprecated v1alpha reflection.
  @SuppressWarnings("deprecation")
  private ApiServer(
      InetSocketAddress address,
      Gate gate,
      ServiceSettings settings,
      SlotLoop loop,
      LiveInputs live,
      Logger log) {
    this.loop = loop;
    RunTracker runs = RunTracker.of(loop, live.nanoClock());
    this.seat = new ControlSeat(loop, runs, live.nanoClock(), log);
    this.notices = new SurfaceNotices(live.boards(), loop, network.group());
    HeapShare heapShare = new HeapShare(Runtime.getRuntime().maxMemory());
    RecentEstimates estimates = new RecentEstimates();
    this.reader = new FrameReader(settings, heapShare, estimates, live.nanoClock());
    this.report = new StatusReport(settings, loop, live.boards(), live.nanoClock());
    this.focus = new FocusCall(settings.codebook(), heapShare);
    health.setStatus(ControllerGrpc.SERVICE_NAME, ServingStatus.SERVING);
    Tls tls = gate.tls();
    SurfaceSwitch surface = new SurfaceSwitch(live, settings.codebook().modes());
    OperatorCalls operator = new OperatorCalls(loop, surface, notices, runs, this::status, log);
    ProbingCalls probing = new ProbingCalls(settings.codebook(), loop, live, estimates, runs, log);
    this.server =
        NettyServerBuilder.forAddress(address)
            .channelFactory(network.listeners())
            .bossEventLoopGroup(network.group())
            .workerEventLoopGroup(network.group())
            .directExecutor()
            .sslContext(tls == null ? null : tls.grpc())
            .intercept(new TokenCheck(gate))
            .addStreamTracerFactory(new RequestBudget(new LogThrottle(live.nanoClock(), log::warn)))
            .maxConnectionIdle(IDLE_CONNECTION_S, TimeUnit.SECONDS)
            .flowControlWindow(FLOW_WINDOW_BYTES)
            .maxInboundMessageSize(MAX_MESSAGE_BYTES)
            .maxConcurrentCallsPerConnection(MAX_CALLS_A_CONNECTION)
            // Frees the surface from a client whose host has vanished.
            .keepAliveTime(10, TimeUnit.SECONDS)
            .keepAliveTimeout(10, TimeUnit.SECONDS)
            .permitKeepAliveTime(1, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .addService(controllerService(operator, probing))
            .addService(SmallRequests.to(health.getHealthService()))
            .addService(SmallRequests.to(ProtoReflectionServiceV1.newInstance()))
            .addService(
                SmallRequests.to(io.grpc.protobuf.services.ProtoReflectionService.newInstance()))
            .build();
  }

  /** Listens, and takes over the loop: closing the server closes it. */
  public static ApiServer start(
      InetSocketAddress address,
      Gate gate,
      ServiceSettings settings,
      SlotLoop loop,
      LiveInputs live,
      Logger log)
      throws IOException {
    ApiServer api = new ApiServer(address, gate, settings, loop, live, log);
    try {
      api.server.start();
      return api;
    } catch (IOException fault) {
      loop.close();
      api.network.close();
      throw Addresses.cannotListen(address, "grpc", fault);
    }
  }

  public int port() {
    return server.getPort();
  }

  public DaemonStatus status() {
    return report.now(seat.client());
  }

  /** Must be shown each result, for the clients that watch. */
  public SlotObserver watchers() {
    return watchers;
  }

  /** The codebook must stay the same. */
  public void change(ServiceSettings settings) {
    reader.change(settings);
    report.change(settings);
  }

  public void announceDashboard(String url) {
    report.announceDashboard(url);
  }

  /** Turns health to NOT_SERVING, answers the frames that it has read, and stops listening. */
  @Override
  public void close() {
    if (server.isShutdown()) {
      return;
    }
    health.enterTerminalState();
    seat.close();
    loop.close();
    watchers.close();
    notices.close();
    focus.close();
    try {
      // Health watchers, and clients that do not read, never end their calls.
      if (!server.shutdown().awaitTermination(1, TimeUnit.SECONDS)) {
        server.shutdownNow().awaitTermination(1, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      server.shutdownNow();
      Thread.currentThread().interrupt();
    }
    network.close();
  }

  /** The generated service, with the frame reader in place of protobuf's marshaller. */
  private ServerServiceDefinition controllerService(OperatorCalls operator, ProbingCalls probing) {
    var control = ControllerGrpc.getControlMethod();
    List<ServerMethodDefinition<?, ?>> methods =
        List.of(
            ServerMethodDefinition.create(
                control.toBuilder(reader, control.getResponseMarshaller()).build(),
                seat.control(notices)),
            SmallRequests.to(
                ControllerGrpc.getGetStatusMethod(),
                ServerCalls.asyncUnaryCall(
                    (request, response) -> {
                      response.onNext(status());
                      response.onCompleted();
                    })),
            SmallRequests.to(
                ControllerGrpc.getWatchMethod(),
                ServerCalls.asyncServerStreamingCall(watchers::watch)),
            SmallRequests.to(
                ControllerGrpc.getWatchSurfaceMethod(),
                ServerCalls.asyncServerStreamingCall(notices::listen)),
            SmallRequests.to(
                ControllerGrpc.getHoldMethod(), ServerCalls.asyncUnaryCall(operator::hold)),
            SmallRequests.to(
                ControllerGrpc.getResumeMethod(), ServerCalls.asyncUnaryCall(operator::resume)),
            SmallRequests.to(
                ControllerGrpc.getFocusMethod(), ServerCalls.asyncUnaryCall(focus::focus)),
            SmallRequests.to(
                ControllerGrpc.getGetCodebookMethod(),
                ServerCalls.asyncUnaryCall(
                    (request, response) -> {
                      response.onNext(CodebookMessages.encode(probing.codebook()));
                      response.onCompleted();
                    })),
            SmallRequests.to(
                ControllerGrpc.getSweepMethod(),
                seat.scriptedCall(RunView.Kind.SWEEP, probing::sweep)),
            SmallRequests.to(
                ControllerGrpc.getSoundMethod(),
                seat.scriptedCall(RunView.Kind.SOUNDING, probing::sound)),
            SmallRequests.to(
                ControllerGrpc.getSearchPowerMethod(),
                seat.scriptedCall(RunView.Kind.SEARCH, new PowerSearchCall(probing)::searchPower)));
    return SmallRequests.serviceOf(ControllerGrpc.getServiceDescriptor(), methods);
  }
}
