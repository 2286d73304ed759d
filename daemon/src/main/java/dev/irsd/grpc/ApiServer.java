package dev.irsd.grpc;

import com.google.common.base.Throwables;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.SlotLoop;
import dev.irsd.v1.ControllerGrpc;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.grpc.stub.ServerCalls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;

/** The gRPC server: the Controller service, health and reflection. */
public final class ApiServer implements AutoCloseable {
  /** Well above the frame limit, because gRPC ends the whole stream past this one. */
  static final int MAX_MESSAGE_BYTES = 64 << 20;

  /** Many usual frames, so that a sender never waits for a window update. */
  private static final int FLOW_WINDOW_BYTES = 4 << 20;

  private static final int MAX_CALLS_A_CONNECTION = 32;

  private final NetworkThread network = new NetworkThread();
  private final HealthStatusManager health = new HealthStatusManager();
  private final SlotLoop loop;
  private final ControlSeat seat;
  private final Server server;

  // Debian's grpcio and older grpcurl speak only the deprecated v1alpha reflection.
  @SuppressWarnings("deprecation")
  private ApiServer(
      InetSocketAddress address,
      ServiceSettings settings,
      SlotLoop loop,
      LiveInputs live,
      Logger log) {
    this.loop = loop;
    this.seat = new ControlSeat(loop, live.nanoClock(), log);
    HeapShare heapShare = new HeapShare(Runtime.getRuntime().maxMemory());
    FrameReader reader = new FrameReader(settings, heapShare, live.nanoClock());
    StatusReport report = new StatusReport(settings, loop, live.boards(), live.nanoClock());
    health.setStatus(ControllerGrpc.SERVICE_NAME, ServingStatus.SERVING);
    this.server =
        network
            .server(address)
            .flowControlWindow(FLOW_WINDOW_BYTES)
            .maxInboundMessageSize(MAX_MESSAGE_BYTES)
            .maxConcurrentCallsPerConnection(MAX_CALLS_A_CONNECTION)
            // Frees the surface from a client whose host has vanished.
            .keepAliveTime(10, TimeUnit.SECONDS)
            .keepAliveTimeout(10, TimeUnit.SECONDS)
            .permitKeepAliveTime(1, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .addService(controllerService(reader, seat, report))
            .addService(health.getHealthService())
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(io.grpc.protobuf.services.ProtoReflectionService.newInstance())
            .build();
  }

  /** Listens, and takes over the loop: closing the server closes it. */
  public static ApiServer start(
      InetSocketAddress address,
      ServiceSettings settings,
      SlotLoop loop,
      LiveInputs live,
      Logger log)
      throws IOException {
    ApiServer api = new ApiServer(address, settings, loop, live, log);
    try {
      api.server.start();
      return api;
    } catch (IOException fault) {
      loop.close();
      api.network.close();
      String cause =
          address.isUnresolved() ? "unknown host" : Throwables.getRootCause(fault).getMessage();
      throw new IOException(
          "cannot listen on " + ControlSeat.describe(address) + ": " + cause, fault);
    }
  }

  public int port() {
    return server.getPort();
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
  private static ServerServiceDefinition controllerService(
      FrameReader reader, ControlSeat seat, StatusReport report) {
    var generated = ControllerGrpc.getControlMethod();
    var control = generated.toBuilder(reader, generated.getResponseMarshaller()).build();
    ServiceDescriptor service =
        ServiceDescriptor.newBuilder(ControllerGrpc.SERVICE_NAME)
            .setSchemaDescriptor(ControllerGrpc.getServiceDescriptor().getSchemaDescriptor())
            .addMethod(control)
            .addMethod(ControllerGrpc.getGetStatusMethod())
            .build();
    return ServerServiceDefinition.builder(service)
        .addMethod(control, seat)
        .addMethod(
            ControllerGrpc.getGetStatusMethod(),
            ServerCalls.asyncUnaryCall(
                (request, response) -> {
                  response.onNext(report.now(seat.client()));
                  response.onCompleted();
                }))
        .build();
  }
}
