package dev.irsd.bridge;

import dev.irsd.bridge.internal.pattern.PatternMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Places a board's tiles on the OpenSourceRIS's 16 x 16 elements. Seen from the front, the
 * pattern's first bit is the top left element, and rows follow each other. A set bit is a phase of
 * half a turn.
 */
public final class OpenSourceRisMap {
  public static final int SIDE = 16;
  public static final int PATTERN_BYTES = SIDE * SIDE / 8;

  private final PatternMap map;

  /** Throws {@link IllegalArgumentException} for a {@link #misfit}. */
  public OpenSourceRisMap(ModeTable table, List<Integer> tiles) {
    misfit(table, tiles)
        .ifPresent(
            reason -> {
              throw new IllegalArgumentException(reason);
            });
    int left = least(tiles, tile -> table.column(tile, 0));
    int top = least(tiles, tile -> table.row(tile, 0));
    map =
        new PatternMap(
            table, tiles, PATTERN_BYTES, (column, row) -> (row - top) * SIDE + column - left);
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
                + (tiles.size() > SIDE ? "these " + tiles.size() : tiles)
                + " do not");
  }

  public byte[] pattern(int... modes) {
    return map.pattern(modes);
  }

  /** For each tile, the first mode that looks as it does, or {@link SurfaceState#UNKNOWN_MODE}. */
  public int[] modes(byte[] pattern) {
    return map.modes(pattern);
  }

  private static int least(List<Integer> tiles, ToIntFunction<Integer> place) {
    return tiles.stream().mapToInt(place).min().orElseThrow();
  }
}
