package dev.irsd.sim.rig;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FlashedLayout;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Shares a surface among simulated boards, and flashes those with too many tiles with fewer. */
public final class SimulatedFlash {
  private SimulatedFlash() {}

  /** Whether that many boards on irsd's protocol must be sent whole patterns. */
  public static boolean isNeeded(int boards, Codebook codebook) {
    return codebook.layout().tiles() > boards * Protocol.MAX_TILES
        && codebook.phaseBits() != Codebook.CONTINUOUS;
  }

  /** Boards that share the surface as evenly as they can. */
  public static List<BoardSpec> boards(int count, Codebook codebook, BoardDriver driver, int baud) {
    SurfaceLayout surface = codebook.layout();
    if (!driver.takesFlashedLayout() || !isNeeded(count, codebook)) {
      return Rig.evenBoards(count, surface.tiles(), driver, baud);
    }
    SurfaceLayout coarse = coarseLayout(count, surface);
    int bits = codebook.phaseBits();
    Codebook flashed = new CodebookDesign(1, 1, 1 << bits, bits).generate(coarse);
    return Rig.evenBoards(count, coarse.tiles(), driver, baud).stream()
        .map(board -> flashedWith(flashed, board, surface))
        .toList();
  }

  private static BoardSpec flashedWith(Codebook codebook, BoardSpec board, SurfaceLayout surface) {
    SurfaceLayout coarse = codebook.layout();
    FlashedLayout flashed =
        new FlashedLayout(
            coarse.columnsPerTile(),
            coarse.rowsPerTile(),
            coarse.tilesAcross(),
            coarse.tilesDown(),
            board.tiles(),
            codebook.fingerprint(),
            codebook.modes());
    return new BoardSpec(
        board.name(),
        board.port(),
        board.baud(),
        board.boardId(),
        IntStream.range(0, surface.tiles())
            .filter(tile -> flashed.covers(surface.firstColumn(tile), surface.firstRow(tile)))
            .boxed()
            .toList(),
        board.driver(),
        board.silence(),
        Optional.of(flashed));
  }

  /** The paper's three tiles where they fit, and otherwise the fewest that give each board one. */
  private static SurfaceLayout coarseLayout(int boards, SurfaceLayout surface) {
    int paper = SurfaceLayout.PAPER.tiles();
    int least = boards == 1 && surface.tilesAcross() % paper == 0 ? paper : Math.max(1, boards);
    for (int tiles = least; tiles <= surface.tiles(); tiles++) {
      for (int across = tiles; across >= 1; across--) {
        if (tiles % across == 0
            && surface.tilesAcross() % across == 0
            && surface.tilesDown() % (tiles / across) == 0) {
          return surface.withTiles(across, tiles / across);
        }
      }
    }
    return surface;
  }
}
