package dev.irsd.bridge.internal.openris;

import static dev.irsd.bridge.internal.openris.Wiring.SIDE;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.internal.pattern.PatternMap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The squares of 16 x 16 cells that a board covers, in reading order. Each is one of the OpenRIS's
 * own tiles, which need not be those of irsd's surface.
 */
final class Squares {
  /** More than a surface has squares in a row, so that places sort in reading order. */
  private static final int ROW_STRIDE = 1 << 12;

  private final BoardSpec board;
  private final ModeTable table;
  private final int left;
  private final int top;
  private final List<Integer> places;

  Squares(BoardSpec board, ModeTable table) {
    this.board = board;
    this.table = table;
    left = board.tiles().stream().mapToInt(tile -> table.column(tile, 0)).min().orElseThrow();
    top = board.tiles().stream().mapToInt(tile -> table.row(tile, 0)).min().orElseThrow();
    places =
        board.tiles().stream().flatMapToInt(this::placesOf).distinct().sorted().boxed().toList();
  }

  Optional<String> misfit() {
    if (table.phaseBits() != 1) {
      return Optional.of("an OpenRIS needs a codebook with phase_bits = 1");
    }
    int cells = board.tiles().size() * table.cellsPerTile();
    if (count() > Wiring.MOST_TILES || cells != count() * Wiring.CELLS) {
      return Optional.of(
          "the cells of an OpenRIS must fill one to three squares of 16 x 16, but this board has "
              + cells
              + " cells in "
              + count()
              + (count() == 1 ? " square" : " squares"));
    }
    return Wiring.misfit(board.settings(), count());
  }

  int count() {
    return places.size();
  }

  /** The server's number for each square. */
  List<Integer> numbers() {
    return Wiring.tileNumbers(board.settings(), count());
  }

  /** To a pattern that gives the squares one after another. */
  PatternMap map() {
    return new PatternMap(
        table,
        board.tiles(),
        count() * Wiring.PATTERN_BYTES,
        (column, row) ->
            places.indexOf(placeAt(column, row)) * Wiring.CELLS
                + (row - top) % SIDE * SIDE
                + (column - left) % SIDE);
  }

  /** One square's part of such a pattern. */
  static byte[] part(byte[] pattern, int square) {
    int from = square * Wiring.PATTERN_BYTES;
    return Arrays.copyOfRange(pattern, from, from + Wiring.PATTERN_BYTES);
  }

  private IntStream placesOf(int tile) {
    return IntStream.range(0, table.cellsPerTile())
        .map(cell -> placeAt(table.column(tile, cell), table.row(tile, cell)));
  }

  private int placeAt(int column, int row) {
    return (row - top) / SIDE * ROW_STRIDE + (column - left) / SIDE;
  }
}
