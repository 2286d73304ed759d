package dev.irsd.cli;

import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.SerialSurface;
import dev.irsd.bridge.Surface;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.DaemonConfig;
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
import dev.irsd.control.SolverWarmUp;
import dev.irsd.grpc.ApiServer;
import dev.irsd.grpc.PathWarmUp;
import dev.irsd.grpc.ServiceSettings;
import dev.irsd.recording.Recorder;
import dev.irsd.recording.RotatingShelf;
import dev.irsd.recording.Shelf;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Solvers;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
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

  Daemon(DaemonConfig config, @Nullable Path recordFile) throws IOException {
    this.shelf = recordFile != null ? Shelf.single(recordFile) : shelfOf(config.recording());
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

  private void serve(LiveInputs live, StopRequest stop, IntConsumer announcePort)
      throws IOException, InterruptedException {
    SlotSchedule schedule = config.slot().schedule();
    InetSocketAddress address = new InetSocketAddress(config.grpc().host(), config.grpc().port());
    SlotLog slotLog = new SlotLog(CLOCK, LoggerFactory.getLogger(SlotLog.class)::warn);
    Logger apiLog = LoggerFactory.getLogger(ApiServer.class);
    try (ObserverFeed logFeed = ObserverFeed.start("slot-log", slotLog);
        Recorder recorder =
            shelf == null
                ? null
                : Recorder.start(
                    shelf, Recorder.setupOf(config, settings.version()), CLOCK, Instant.now())) {
      Journal journal = recorder == null ? Journal.NONE : recorder;
      BoardWatch boards = new BoardWatch(live.boards(), journal::event);
      SlotLoop loop = SlotLoop.start(new Controller(solver, schedule), live, logFeed, journal);
      try (ApiServer server = ApiServer.start(address, settings, loop, live, apiLog)) {
        announcePort.accept(server.port());
        do {
          boards.poll(schedule);
        } while (!stop.await(Duration.ofMillis(100)));
        LOG.info("stopping");
      }
      LOG.info("frames by outcome: {}", loop.counts());
    }
  }
}
