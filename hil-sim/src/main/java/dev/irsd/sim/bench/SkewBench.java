package dev.irsd.sim.bench;

import com.google.common.io.Closer;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.SerialSurface;
import dev.irsd.bridge.Surface;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.control.CodebookTable;
import dev.irsd.sim.board.SimulatedBoard;
import dev.irsd.sim.rig.Rig;
import dev.irsd.sim.statistics.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** How far apart three simulated boards latch, when they stage and then commit. */
final class SkewBench {
  private static final int BOARDS = 3;
  private static final long PATIENCE_NS = 5_000_000_000L;

  private SkewBench() {}

  static void run(Bench bench) throws IOException {
    Codebook codebook = SurfaceConfig.PAPER.codebook();
    AtomicLongArray latchedAtNs = new AtomicLongArray(BOARDS);
    try (Closer closer = Closer.create()) {
      List<BoardSpec> specs = new ArrayList<>();
      for (BoardSpec spec :
          Rig.evenBoards(BOARDS, BOARDS, BoardProtocol.IRSD, BoardProtocol.IRSD.defaultBaud())) {
        SimulatedBoard board =
            SimulatedBoard.start(
                spec, codebook, modes -> latchedAtNs.set(spec.tiles().get(0), System.nanoTime()));
        closer.register(board::close);
        specs.add(spec.withPort(board.port().toString()));
      }
      Surface surface = SerialSurface.open(specs, new CodebookTable(codebook), System::nanoTime);
      closer.register(surface::close);
      for (long startNs = System.nanoTime();
          !surface.boards().stream().allMatch(BoardStatus::up);
          LockSupport.parkNanos(1_000_000)) {
        if (System.nanoTime() - startNs > PATIENCE_NS) {
          throw new IOException("the simulated boards did not come up");
        }
      }
      Samples skewsUs = new Samples();
      Samples switchesUs = new Samples();
      for (int i = 1; i <= bench.scaled(3000); i++) {
        int mode = i % codebook.modes();
        switchesUs.time(
            () -> surface.apply(new int[] {mode, mode, mode}, System.nanoTime() + PATIENCE_NS));
        LongSummaryStatistics times =
            IntStream.range(0, BOARDS).mapToLong(latchedAtNs::get).summaryStatistics();
        skewsUs.add((times.getMax() - times.getMin()) / 1e3);
      }
      bench.row(
          "Skew of three boards at 1 Mbaud",
          Bench.text(
              "median %.0f us, p99 %.0f us; a switch takes %.0f us",
              skewsUs.median(), skewsUs.percentile(99), switchesUs.median()));
    }
  }
}
