package dev.irsd.grpc;

import dev.irsd.bridge.Surface;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.Controller;
import dev.irsd.control.Fixtures;
import dev.irsd.control.Journal;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.MemorySurface;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SlotSchedule;
import dev.irsd.model.CsiError;
import dev.irsd.net.Addresses;
import dev.irsd.net.Gate;
import dev.irsd.solver.Solver;
import dev.irsd.v1.ControllerGrpc;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import io.grpc.ManagedChannel;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.helpers.NOPLogger;

/** The service on loopback, with a clock that stands still and a surface in memory. */
final class TestDaemon implements AutoCloseable {
  static final ServiceSettings SETTINGS =
      new ServiceSettings(
          "test",
          "fake",
          new CodebookDesign(2, 2, 1, 0).generate(new SurfaceLayout(4, 2, 2, 1, 0.5)),
          40,
          10_000_000,
          CsiError.Defaults.PERFECT);

  final AtomicLong nowNs = new AtomicLong();
  final SlotLoop loop;
  final ApiServer server;
  final ManagedChannel channel;

  TestDaemon(Solver solver) throws IOException {
    this(solver, new MemorySurface(Fixtures.TILES), NOPLogger.NOP_LOGGER);
  }

  TestDaemon(Solver solver, Surface surface, Logger log) throws IOException {
    LiveInputs live = new LiveInputs(surface, nowNs::get);
    Controller controller = new Controller(solver, new SlotSchedule(SETTINGS.deadlineNs(), 0));
    loop = SlotLoop.start(controller, live, result -> {}, Journal.NONE);
    server = ApiServer.start(Addresses.loopback(0), Gate.open(), SETTINGS, loop, live, log);
    channel =
        NettyChannelBuilder.forAddress(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port()))
            .usePlaintext()
            .flowControlWindow(65_535)
            .build();
  }

  static Frame frame(long id) {
    return FrameCodec.encode(id, Fixtures.problem(4), SETTINGS.codebook().fingerprintHex());
  }

  ControllerGrpc.ControllerBlockingV2Stub stub() {
    return ControllerGrpc.newBlockingV2Stub(channel);
  }

  BlockingClientCall<Frame, Decision> control() {
    return stub().control();
  }

  @Override
  public void close() {
    channel.shutdownNow();
    server.close();
  }
}
