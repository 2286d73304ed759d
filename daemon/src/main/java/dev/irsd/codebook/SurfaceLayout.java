package dev.irsd.codebook;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;

/**
 * A rectangular surface cut into equal tiles. Seen from the front, tiles and a tile's cells are
 * both numbered row by row from the top left.
 *
 * @param columns cells across the whole surface
 * @param rows cells down the whole surface
 */
public record SurfaceLayout(
    int columns, int rows, int tilesAcross, int tilesDown, CellSize cellSize, CellStates states) {
  public static final int MAX_CELLS_A_SIDE = 1024;

  /** The paper's 600 cells in three tiles. */
  public static final SurfaceLayout PAPER = new SurfaceLayout(30, 20, 3, 1, 0.5);

  public SurfaceLayout {
    Limits.checkCount("columns", columns, MAX_CELLS_A_SIDE);
    Limits.checkCount("rows", rows, MAX_CELLS_A_SIDE);
    checkDivides("tiles_across", tilesAcross, columns, "columns");
    checkDivides("tiles_down", tilesDown, rows, "rows");
    Limits.checkCount("tiles", (long) tilesAcross * tilesDown, Limits.MAX_TILES);
  }

  /** With square, ideal cells. */
  public SurfaceLayout(
      int columns, int rows, int tilesAcross, int tilesDown, double cellSideWavelengths) {
    this(
        columns,
        rows,
        tilesAcross,
        tilesDown,
        new CellSize.Square(cellSideWavelengths),
        CellStates.IDEAL);
  }

  /** The same tiles, of other cells. */
  public SurfaceLayout withCells(CellSize newSize, CellStates newStates) {
    return new SurfaceLayout(columns, rows, tilesAcross, tilesDown, newSize, newStates);
  }

  /** The same cells, cut into other tiles. */
  public SurfaceLayout withTiles(int across, int down) {
    return new SurfaceLayout(columns, rows, across, down, cellSize, states);
  }

  /** The side of a square cell, and the width of any other. */
  public double cellSideWavelengths() {
    return cellSize.widthWavelengths();
  }

  public int tiles() {
    return tilesAcross * tilesDown;
  }

  public int columnsPerTile() {
    return columns / tilesAcross;
  }

  public int rowsPerTile() {
    return rows / tilesDown;
  }

  public int cellsPerTile() {
    return columnsPerTile() * rowsPerTile();
  }

  /** The surface's column at a tile's left edge. */
  public int firstColumn(int tile) {
    return tile % tilesAcross * columnsPerTile();
  }

  /** The surface's row at a tile's top edge. */
  public int firstRow(int tile) {
    return tile / tilesAcross * rowsPerTile();
  }

  /** The number, on the whole surface, of a tile's cell. */
  public int surfaceCell(int tile, int cell) {
    return (firstRow(tile) + cell / columnsPerTile()) * columns
        + firstColumn(tile)
        + cell % columnsPerTile();
  }

  private static void checkDivides(String place, int tiles, int cells, String unit) {
    Limits.checkCount(place, tiles, Limits.MAX_TILES);
    if (cells % tiles != 0) {
      throw new InvalidInputException(
          place, tiles + " equal tiles do not fit " + cells + " " + unit);
    }
  }
}
