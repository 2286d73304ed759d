package dev.irsd.bridge;

import java.util.List;

/**
 * The tiles and codebook that a board on irsd's protocol was flashed with, where they are not those
 * of the config. Such a board is sent raw patterns, whose order and padding these tiles fix.
 *
 * @param tilesAcross of the flashed tiles, on the whole surface
 * @param tiles the flashed tiles that the board drives, in its own order
 */
public record FlashedLayout(
    int tileColumns,
    int tileRows,
    int tilesAcross,
    int tilesDown,
    List<Integer> tiles,
    long fingerprint,
    int modeCount) {
  public FlashedLayout {
    tiles = List.copyOf(tiles);
  }

  /** Each tile is padded to whole bytes. */
  public int patternBytes(int phaseBits) {
    return tiles.size() * ((tileColumns * tileRows * phaseBits + 7) / 8);
  }

  /** Whether a cell of the whole surface is one of this board's. */
  public boolean covers(int column, int row) {
    return tiles.contains(tileAt(column, row));
  }

  /** Where the level of a cell that it covers begins in a raw pattern, in bits. */
  public int bitOffset(int column, int row, int phaseBits) {
    int tileBits = 8 * patternBytes(phaseBits) / tiles.size();
    int cell = row % tileRows * tileColumns + column % tileColumns;
    return tiles.indexOf(tileAt(column, row)) * tileBits + cell * phaseBits;
  }

  private int tileAt(int column, int row) {
    return row / tileRows * tilesAcross + column / tileColumns;
  }
}
