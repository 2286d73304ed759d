package dev.irsd.bridge.internal.pattern;

import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.SurfaceState;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * Places each cell of a board's tiles in its raw pattern. Levels and bytes begin at their highest
 * bit.
 */
public final class PatternMap {
  private final ModeTable table;
  private final int patternBytes;

  /** [tile on the board][cell] */
  private final int[][] bitOffsets;

  /** The function gives the first bit of the cell at a column and a row of the whole surface. */
  public PatternMap(
      ModeTable table, List<Integer> tiles, int patternBytes, IntBinaryOperator bitOffset) {
    this.table = table;
    this.patternBytes = patternBytes;
    this.bitOffsets = new int[tiles.size()][table.cellsPerTile()];
    for (int i = 0; i < bitOffsets.length; i++) {
      int tile = tiles.get(i);
      Arrays.setAll(
          bitOffsets[i],
          cell -> bitOffset.applyAsInt(table.column(tile, cell), table.row(tile, cell)));
    }
  }

  public byte[] pattern(int[] modes) {
    byte[] pattern = new byte[patternBytes];
    int bits = table.phaseBits();
    for (int tile = 0; tile < bitOffsets.length; tile++) {
      for (int cell = 0; cell < bitOffsets[tile].length; cell++) {
        int level = table.level(modes[tile], cell);
        for (int i = 0, bit = bitOffsets[tile][cell]; i < bits; i++, bit++) {
          pattern[bit / 8] |= (byte) (((level >> (bits - 1 - i)) & 1) << (7 - bit % 8));
        }
      }
    }
    return pattern;
  }

  /** For each tile, the first mode that looks as it does, or {@link SurfaceState#UNKNOWN_MODE}. */
  public int[] modes(byte[] pattern) {
    int[] modes = new int[bitOffsets.length];
    for (int tile = 0; tile < modes.length; tile++) {
      int mode = 0;
      while (mode < table.modeCount() && !shows(pattern, bitOffsets[tile], mode)) {
        mode++;
      }
      modes[tile] = mode < table.modeCount() ? mode : SurfaceState.UNKNOWN_MODE;
    }
    return modes;
  }

  private boolean shows(byte[] pattern, int[] offsets, int mode) {
    for (int cell = 0; cell < offsets.length; cell++) {
      int level = 0;
      for (int bit = offsets[cell]; bit < offsets[cell] + table.phaseBits(); bit++) {
        level = 2 * level + ((pattern[bit / 8] >> (7 - bit % 8)) & 1);
      }
      if (level != table.level(mode, cell)) {
        return false;
      }
    }
    return true;
  }
}
