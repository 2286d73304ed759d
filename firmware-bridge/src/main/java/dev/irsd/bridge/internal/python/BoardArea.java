package dev.irsd.bridge.internal.python;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import java.util.IntSummaryStatistics;

/** The surface as one board sees it, with its own top left cell at column 0 and row 0. */
record BoardArea(ModeTable surface, int left, int top, CellShape shape) implements ModeTable {
  /** The least rectangle around the board's tiles. */
  static BoardArea of(BoardSpec board, ModeTable surface) {
    IntSummaryStatistics columns = new IntSummaryStatistics();
    IntSummaryStatistics rows = new IntSummaryStatistics();
    for (int tile : board.tiles()) {
      for (int cell = 0; cell < surface.cellsPerTile(); cell++) {
        columns.accept(surface.column(tile, cell));
        rows.accept(surface.row(tile, cell));
      }
    }
    CellShape shape = new CellShape(span(rows), span(columns), surface.phaseBits());
    return new BoardArea(surface, columns.getMin(), rows.getMin(), shape);
  }

  private static int span(IntSummaryStatistics places) {
    return places.getMax() - places.getMin() + 1;
  }

  @Override
  public long fingerprint() {
    return surface.fingerprint();
  }

  @Override
  public int modeCount() {
    return surface.modeCount();
  }

  @Override
  public int cellsPerTile() {
    return surface.cellsPerTile();
  }

  @Override
  public int phaseBits() {
    return surface.phaseBits();
  }

  @Override
  public int level(int mode, int cell) {
    return surface.level(mode, cell);
  }

  @Override
  public int column(int tile, int cell) {
    return surface.column(tile, cell) - left;
  }

  @Override
  public int row(int tile, int cell) {
    return surface.row(tile, cell) - top;
  }
}
