package dev.irsd.cli.internal.daemon;

import com.google.common.net.HostAndPort;
import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.SerialSurface;
import dev.irsd.bridge.Surface;
import dev.irsd.cli.Programs;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.GrpcConfig;
import dev.irsd.config.NetworkConfig;
import dev.irsd.config.RecordingConfig;
import dev.irsd.control.BoardWatch;
import dev.irsd.control.CodebookTable;
import dev.irsd.control.Controller;
import dev.irsd.control.Journal;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.ObserverFeed;
import dev.irsd.control.SlotLog;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SlotSchedule;
import dev.irsd.control.internal.runs.RunTracker;
import dev.irsd.dashboard.RecentEvents;
import dev.irsd.dashboard.Routes;
import dev.irsd.dashboard.WebServer;
import dev.irsd.dashboard.internal.StatusAndRuns;
import dev.irsd.grpc.ApiServer;
import dev.irsd.grpc.ServiceSettings;
import dev.irsd.net.Addresses;
import dev.irsd.net.Gate;
import dev.irsd.recording.Recorder;
import dev.irsd.recording.RotatingShelf;
import dev.irsd.recording.Shelf;
import dev.irsd.solver.Solver;
import dev.irsd.systemd.Notifier;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Assembles the daemon from its config, and takes it apart in the opposite order. */
final class Daemon {
  private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
  private static final LongSupplier CLOCK = System::nanoTime;

  /** Long enough for a board that resets when its port is opened. */
  private static final long BOARD_WAIT_NS = 3_000_000_000L;

  private static final long BOARD_POLL_MS = 10;

  private final DaemonConfig config;
  private final @Nullable Shelf shelf;
  private final Solver solver;
  private final ServiceSettings settings;
  private final Gate gate;
  private final Reloader reloader;
  private final RecentEvents events;

  Daemon(Reloader reloader, @Nullable Path recordFile, RecentEvents events) throws IOException {
    this.reloader = reloader;
    this.events = events;
    this.config = reloader.config();
    checkPortsAreFree(config.network());
    this.gate = config.network().access().gate();
    this.shelf = recordFile != null ? Shelf.single(recordFile) : shelfOf(config.recording());
    this.solver = config.solver().create();
    this.settings = settingsOf(config);
  }

  static ServiceSettings settingsOf(DaemonConfig config) {
    return new ServiceSettings(
        Programs.version(),
        config.solver().name(),
        config.codebook(),
        config.slot().maxPowerDbm(),
        config.slot().deadlineNs(),
        config.slot().csi(),
        config.slot().objective());
  }

  /** Serves until told to stop. The port is announced once frames are accepted. */
  void run(StopLatch stop, IntConsumer announcePort) throws IOException, InterruptedException {
    Codebook codebook = config.codebook();
    LOG.info(
        "irsd {}: {} tiles, {} modes, codebook {}, solver {}, deadline {} us",
        settings.version(),
        codebook.layout().tiles(),
        codebook.modes(),
        codebook.fingerprintHex(),
        settings.solverName(),
        settings.deadlineNs() / 1000);
    ModeTable table = new CodebookTable(codebook);
    try (Notifier systemd = new Notifier(System.getenv());
        Surface surface = SerialSurface.open(config.boards(), table, CLOCK, this::waitForBoards)) {
      long openedNs = CLOCK.getAsLong();
      if (config.slot().warmUp()) {
        systemd.status("warming up");
        WarmUp.run(config, gate, solver, CLOCK);
      }
      awaitBoards(surface, openedNs, stop);
      if (!stop.isMade()) {
        serve(new LiveInputs(surface, CLOCK), systemd, stop, announcePort);
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private void waitForBoards(long longestNs) {
    if (config.slot().spin()) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(longestNs);
    }
  }

  /** Before the warm-up, and before opening a serial port resets a board that is in use. */
  private static void checkPortsAreFree(NetworkConfig network) throws IOException {
    try (ServerSocket grpc = new ServerSocket();
        ServerSocket http = new ServerSocket()) {
      bind(grpc, new InetSocketAddress(network.grpc().host(), network.grpc().port()), "grpc");
      if (network.http().enabled()) {
        bind(http, new InetSocketAddress(network.http().host(), network.http().port()), "http");
      }
    }
  }

  private static void bind(ServerSocket socket, InetSocketAddress address, String table)
      throws IOException {
    try {
      socket.setReuseAddress(true);
      socket.bind(address);
    } catch (IOException fault) {
      throw Addresses.cannotListen(address, table, fault);
    }
  }

  private static void awaitBoards(Surface surface, long openedNs, StopLatch stop)
      throws InterruptedException {
    while (!surface.boards().stream().allMatch(BoardStatus::up)
        && CLOCK.getAsLong() - openedNs < BOARD_WAIT_NS
        && !stop.isMade()) {
      Thread.sleep(BOARD_POLL_MS);
    }
    for (BoardStatus board : surface.boards()) {
      if (!board.up()) {
        LOG.warn("starting without board {}: {}", board.spec().name(), board.detail());
      }
    }
  }

  private static @Nullable Shelf shelfOf(RecordingConfig recording) throws IOException {
    Path folder = recording.directory();
    return folder == null
        ? null
        : new RotatingShelf(
            folder,
            (long) (recording.fileMb() * 1e6),
            (long) (recording.quotaMb() * 1e6),
            InstantSource.system());
  }

  private void serve(LiveInputs live, Notifier systemd, StopLatch stop, IntConsumer announcePort)
      throws IOException, InterruptedException {
    SlotSchedule schedule = config.slot().schedule();
    GrpcConfig grpc = config.network().grpc();
    InetSocketAddress address = new InetSocketAddress(grpc.host(), grpc.port());
    SlotLog slotLog = new SlotLog(CLOCK, LoggerFactory.getLogger(SlotLog.class)::warn);
    Logger apiLog = LoggerFactory.getLogger(ApiServer.class);
    try (ObserverFeed feed = ObserverFeed.start("observers", slotLog);
        Recorder recorder =
            shelf == null
                ? null
                : Recorder.start(
                    shelf, Recorder.setupOf(config, settings.version()), CLOCK, Instant.now())) {
      Journal journal = recorder == null ? Journal.NONE : recorder;
      BoardWatch boards = new BoardWatch(live.boards(), journal::event);
      SlotLoop loop = SlotLoop.start(new Controller(solver, schedule), live, feed, journal);
      if (config.slot().spin()) {
        loop.spinBetweenSlots();
      }
      try (ApiServer server = ApiServer.start(address, gate, settings, loop, live, apiLog);
          WebServer web = startWeb(server, RunTracker.of(loop, CLOCK), feed)) {
        feed.add(server.watchers());
        if (web != null) {
          server.announceDashboard(web.url());
          LOG.info("the dashboard is at {}", web.url());
        }
        LOG.info("gRPC is at {}", HostAndPort.fromParts(grpc.host(), server.port()));
        announcePort.accept(server.port());
        new ServingLoop(loop, server, recorder, systemd, reloader).runUntil(stop, boards, gate);
      }
      LOG.info("frames by outcome: {}", loop.counts());
    }
  }

  private @Nullable WebServer startWeb(ApiServer server, RunTracker runs, ObserverFeed feed)
      throws IOException {
    if (!config.network().http().enabled()) {
      return null;
    }
    Routes routes =
        new Routes(new StatusAndRuns(server::status, runs), config.codebook(), events, CLOCK);
    feed.add(routes);
    return new WebServer(config.network().http(), gate, routes);
  }
}
