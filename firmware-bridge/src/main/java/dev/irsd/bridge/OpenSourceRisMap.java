package dev.irsd.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Places a board's tiles on the OpenSourceRIS's 16 x 16 elements. Seen from the front, the
 * pattern's first bit is the top left element, and rows follow each other. A set bit is a phase of
 * half a turn.
 */
public final class OpenSourceRisMap {
  public static final int SIDE = 16;
  public static final int PATTERN_BYTES = SIDE * SIDE / 8;

  private final ModeTable table;

  /** [tile on the board][cell] */
  private final int[][] bits;

  /** Throws {@link IllegalArgumentException} for a {@link #misfit}. */
  public OpenSourceRisMap(ModeTable table, List<Integer> tiles) {
    misfit(table, tiles)
        .ifPresent(
            reason -> {
              throw new IllegalArgumentException(reason);
            });
    this.table = table;
    int left = least(tiles, tile -> table.column(tile, 0));
    int top = least(tiles, tile -> table.row(tile, 0));
    bits =
        tiles.stream()
            .map(
                tile ->
                    IntStream.range(0, table.cellsPerTile())
                        .map(
                            cell ->
                                (table.row(tile, cell) - top) * SIDE
                                    + table.column(tile, cell)
                                    - left)
                        .toArray())
            .toArray(int[][]::new);
  }

  /** Why these tiles cannot be one board, if they cannot. */
  public static Optional<String> misfit(ModeTable table, List<Integer> tiles) {
    if (table.phaseBits() != 1) {
      return Optional.of("an OpenSourceRIS needs a codebook with phase_bits = 1");
    }
    int last = table.cellsPerTile() - 1;
    int left = least(tiles, tile -> table.column(tile, 0));
    int top = least(tiles, tile -> table.row(tile, 0));
    boolean fills =
        tiles.size() * table.cellsPerTile() == SIDE * SIDE
            && tiles.stream()
                .allMatch(
                    tile ->
                        table.column(tile, last) - left < SIDE
                            && table.row(tile, last) - top < SIDE);
    return fills
        ? Optional.empty()
        : Optional.of(
            "the tiles of an OpenSourceRIS must fill a square of 16 x 16 cells, and "
                + tiles
                + " do not");
  }

  public byte[] pattern(int... modes) {
    byte[] pattern = new byte[PATTERN_BYTES];
    for (int tile = 0; tile < bits.length; tile++) {
      for (int cell = 0; cell < bits[tile].length; cell++) {
        int bit = bits[tile][cell];
        pattern[bit / 8] |= (byte) (table.level(modes[tile], cell) << (7 - bit % 8));
      }
    }
    return pattern;
  }

  /** For each tile, the first mode that looks as it does, or {@link SurfaceState#UNKNOWN_MODE}. */
  public int[] modes(byte[] pattern) {
    return Arrays.stream(bits)
        .mapToInt(
            own ->
                IntStream.range(0, table.modeCount())
                    .filter(mode -> shows(pattern, own, mode))
                    .findFirst()
                    .orElse(SurfaceState.UNKNOWN_MODE))
        .toArray();
  }

  private boolean shows(byte[] pattern, int[] own, int mode) {
    for (int cell = 0; cell < own.length; cell++) {
      if (((pattern[own[cell] / 8] >> (7 - own[cell] % 8)) & 1) != table.level(mode, cell)) {
        return false;
      }
    }
    return true;
  }

  private static int least(List<Integer> tiles, ToIntFunction<Integer> place) {
    return tiles.stream().mapToInt(place).min().orElseThrow();
  }
}
