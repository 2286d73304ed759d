package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.SerialSurface;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real link against simulated boards, over pseudo-terminals. */
@Timeout(60)
class SimulatedBoardTest {
  private static final int BAUD = 2_000_000;
  private static final Codebook CODEBOOK = codebook(300);

  private record Table(long fingerprint, int modeCount) implements ModeTable {}

  @Test
  void twoBoardsLatchWhatIsConfirmed() throws Exception {
    try (SimulatedBoard left = SimulatedBoard.start(1, 2, CODEBOOK, BAUD);
        SimulatedBoard right = SimulatedBoard.start(2, 1, CODEBOOK, BAUD);
        Surface surface = open(spec(1, left.port(), 2, 0), spec(2, right.port(), 1))) {
      await(() -> surface.boards().stream().allMatch(BoardStatus::up));
      Random random = new Random(1);
      for (int slot = 0; slot < 200; slot++) {
        int[] modes = random.ints(3, 0, slot % 2 == 0 ? 300 : 2).toArray();
        assertThat(apply(surface, modes)).containsExactly(modes);
        assertThat(left.latchedModes()).containsExactly(modes[2], modes[0]);
        assertThat(right.latchedModes()).containsExactly(modes[1]);
      }
    }
  }

  @Test
  void aBoardComesLateIsUnpluggedAndReturnsWhileTheOtherServes(@TempDir Path folder)
      throws Exception {
    Path link = folder.resolve("board");
    try (SimulatedBoard steady = SimulatedBoard.start(1, 1, CODEBOOK, BAUD);
        Surface surface = open(spec(1, steady.port(), 0), spec(2, link, 1))) {
      await(() -> surface.boards().get(0).up());
      await(() -> surface.boards().get(1).detail().equals("no such port"));
      for (int mode = 1; mode <= 2; mode++) {
        assertThat(apply(surface, mode, mode)).containsExactly(mode, SurfaceState.UNKNOWN_MODE);
        try (SimulatedBoard visitor = SimulatedBoard.start(2, 1, CODEBOOK, BAUD)) {
          Files.createSymbolicLink(link, visitor.port());
          await(() -> surface.boards().get(1).up());
          assertThat(apply(surface, 7, 8)).containsExactly(7, 8);
          assertThat(visitor.latchedModes()).containsExactly(8);
          Files.delete(link);
        }
        await(() -> !surface.boards().get(1).up());
      }
    }
  }

  @Test
  void aNewHostFindsTheLatchedState() throws Exception {
    try (SimulatedBoard board = SimulatedBoard.start(1, 1, CODEBOOK, BAUD)) {
      for (int mode = 0; mode < 3; mode++) {
        try (Surface surface = open(spec(1, board.port(), 0))) {
          await(() -> surface.boards().get(0).up());
          assertThat(surface.state().tiles().get(0).mode()).isEqualTo(mode);
          assertThat(apply(surface, mode + 1)).containsExactly(mode + 1);
        }
      }
    }
  }

  @Test
  void aForeignCodebookIsRefusedByName() throws Exception {
    Codebook foreign = codebook(299);
    try (SimulatedBoard board = SimulatedBoard.start(1, 1, foreign, BAUD);
        Surface surface = open(spec(1, board.port(), 0))) {
      await(() -> surface.boards().get(0).detail().contains("codebook fingerprint"));
      assertThat(surface.boards().get(0).detail())
          .contains(foreign.fingerprintHex(), CODEBOOK.fingerprintHex());
      assertThat(apply(surface, 5)).containsExactly(SurfaceState.UNKNOWN_MODE);
      assertThat(board.latchedModes()).containsExactly(0);
    }
  }

  private static Codebook codebook(int modes) {
    return new Codebook(new SurfaceLayout(1, 1, 1, 1, 0.5), 1, new double[modes]);
  }

  private static BoardSpec spec(long id, Path port, Integer... tiles) {
    return new BoardSpec("b" + id, port.toString(), BAUD, OptionalLong.of(id), List.of(tiles));
  }

  private static Surface open(BoardSpec... boards) {
    ModeTable table = new Table(CODEBOOK.fingerprint(), CODEBOOK.modes());
    return SerialSurface.open(List.of(boards), table, System::nanoTime);
  }

  private static int[] apply(Surface surface, int... modes) {
    SurfaceState state = surface.apply(modes, System.nanoTime() + 30_000_000_000L);
    return state.tiles().stream().mapToInt(SurfaceState.Tile::mode).toArray();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(5);
    }
  }
}
