package dev.irsd.cli;

import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.LinkFit;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.SerialSurface;
import dev.irsd.bridge.Surface;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.DaemonConfig;
import dev.irsd.control.CodebookTable;
import dev.irsd.control.Controller;
import dev.irsd.control.LiveInputs;
import dev.irsd.control.ObserverFeed;
import dev.irsd.control.SlotLog;
import dev.irsd.control.SlotLoop;
import dev.irsd.control.SlotSchedule;
import dev.irsd.control.SolverWarmUp;
import dev.irsd.grpc.ApiServer;
import dev.irsd.grpc.PathWarmUp;
import dev.irsd.grpc.ServiceSettings;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Solvers;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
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
  private final Solver solver;
  private final ServiceSettings settings;

  Daemon(DaemonConfig config) {
    this.config = config;
    this.solver = Solvers.create(config.solver().name(), config.solver().options());
    this.settings =
        new ServiceSettings(
            Programs.version(),
            config.solver().name(),
            config.codebook(),
            config.slot().maxPowerDbm(),
            config.slot().deadlineNs());
  }

  /** Serves until told to stop. The port is announced once frames are accepted. */
  void run(StopRequest stop, IntConsumer announcePort) throws IOException, InterruptedException {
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
    try (Surface surface = SerialSurface.open(config.boards(), table, CLOCK)) {
      long openedNs = CLOCK.getAsLong();
      if (config.slot().warmUp()) {
        warmUp();
      }
      awaitBoards(surface, openedNs, stop);
      if (!stop.isMade()) {
        serve(new LiveInputs(surface, CLOCK), stop, announcePort);
      }
    }
  }

  private void warmUp() throws IOException, InterruptedException {
    long startNs = CLOCK.getAsLong();
    SolverWarmUp.run(solver);
    int frames = PathWarmUp.run(settings, solver, CLOCK);
    // Moves all that lasts to the old generation, so that later pauses have nothing to copy.
    System.gc();
    LOG.info("warmed up on {} frames in {} ms", frames, (CLOCK.getAsLong() - startNs) / 1_000_000);
  }

  private static void awaitBoards(Surface surface, long openedNs, StopRequest stop)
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

  /** Warns once of each board that is too slow, until told to stop. */
  private void watchLinks(Surface surface, StopRequest stop) throws InterruptedException {
    Set<String> warned = new HashSet<>();
    do {
      for (BoardStatus board : surface.boards()) {
        LinkFit.warning(board, config.slot().deadlineNs() - config.slot().marginNs())
            .filter(warning -> warned.add(board.spec().name()))
            .ifPresent(LOG::warn);
      }
    } while (!stop.await(Duration.ofSeconds(1)));
  }

  private void serve(LiveInputs live, StopRequest stop, IntConsumer announcePort)
      throws IOException, InterruptedException {
    SlotSchedule schedule = new SlotSchedule(config.slot().deadlineNs(), config.slot().marginNs());
    InetSocketAddress address = new InetSocketAddress(config.grpc().host(), config.grpc().port());
    SlotLog slotLog = new SlotLog(CLOCK, LoggerFactory.getLogger(SlotLog.class)::warn);
    Logger apiLog = LoggerFactory.getLogger(ApiServer.class);
    try (ObserverFeed logFeed = ObserverFeed.start("slot-log", slotLog)) {
      SlotLoop loop = SlotLoop.start(new Controller(solver, schedule), live, logFeed);
      try (ApiServer server = ApiServer.start(address, settings, loop, live, apiLog)) {
        announcePort.accept(server.port());
        watchLinks(live.boards(), stop);
        LOG.info("stopping");
      }
      LOG.info("frames by outcome: {}", loop.counts());
    }
  }
}
