package dev.irsd.bridge.internal.python;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FlashedLayout;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.internal.irsd.NativeDriver;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * A board behind {@code irsd.serve_board}. On irsd's own protocol it is a board of one tile, whose
 * mode m puts every cell at level m. It is sent raw patterns, so it need not know the codebook.
 */
public final class PythonDriver implements BoardDriver {
  private final BoardDriver protocol = new NativeDriver();

  @Override
  public String name() {
    return "python";
  }

  @Override
  public String title() {
    return "a Python board server";
  }

  @Override
  public int defaultBaud() {
    return protocol.defaultBaud();
  }

  @Override
  public boolean isNetworked() {
    return true;
  }

  @Override
  public boolean hasSafeMode() {
    return true;
  }

  @Override
  public boolean stages() {
    return true;
  }

  @Override
  public Optional<String> misfit(BoardSpec board, ModeTable table) {
    if (table.phaseBits() == 0) {
      return Optional.of(title() + " takes levels, so set codebook.phase_bits to its cells' bits");
    }
    BoardArea area = BoardArea.of(board, table);
    if (area.shape().rows() * area.shape().columns()
        != board.tiles().size() * table.cellsPerTile()) {
      return Optional.of("the tiles of " + title() + " must fill a rectangle");
    }
    if (board.silence().safeAfterMs() > 0 && !isFlat(table, board.silence().safeMode())) {
      return Optional.of(
          "the safe_mode of "
              + title()
              + " must put all cells at one level, as "
              + IntStream.range(0, table.modeCount())
                  .filter(mode -> isFlat(table, mode))
                  .mapToObj(mode -> "mode " + mode + " does")
                  .findFirst()
                  .orElse("no mode of this codebook does"));
    }
    return protocol.misfit(asOneTile(board, area), area);
  }

  @Override
  public LinkTraits traits(BoardSpec board, ModeTable table) {
    BoardArea area = BoardArea.of(board, table);
    LinkTraits own = protocol.traits(asOneTile(board, area), area);
    return new LinkTraits(
        own.bytesToSet(), own.idleCheckNs(), own.checksummed(), /* resetsOnOpen= */ false);
  }

  @Override
  public BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce) {
    BoardArea area = BoardArea.of(board, table);
    return new PythonLink(
        area.shape(), host, relay -> protocol.link(asOneTile(board, area), area, relay, nonce));
  }

  @Override
  public BoardConsole console(Transport port, int baud) throws IOException {
    return new PythonConsole(protocol.console(port, baud));
  }

  @Override
  public Optional<BoardEmulator> emulator(
      BoardSpec board, ModeTable table, BoardEmulator.Outputs outputs, IntSupplier random) {
    BoardArea area = BoardArea.of(board, table);
    return protocol.emulator(asOneTile(board, area), area, outputs, random);
  }

  private BoardSpec asOneTile(BoardSpec board, BoardArea area) {
    CellShape shape = area.shape();
    BoardSpec.Silence silence = board.silence();
    int safeLevel = area.level(silence.safeMode(), 0);
    FlashedLayout layout =
        new FlashedLayout(
            shape.columns(),
            shape.rows(),
            1,
            1,
            List.of(0),
            shape.fingerprint(),
            1 << shape.bits());
    return new BoardSpec(
        board.name(),
        board.port(),
        board.baud(),
        board.boardId(),
        board.tiles(),
        protocol,
        new BoardSpec.Silence(silence.safeAfterMs(), safeLevel, silence.keepsState()),
        Optional.of(layout));
  }

  private static boolean isFlat(ModeTable table, int mode) {
    return IntStream.range(1, table.cellsPerTile())
        .allMatch(cell -> table.level(mode, cell) == table.level(mode, 0));
  }
}
