package dev.irsd.files.internal.patterns;

import dev.irsd.codebook.SurfaceLayout;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The user's answers about the numbers in a file of patterns. Null leaves it to the file. */
public record PatternChoices(
    @Nullable Units units,
    @Nullable PatternsIn patternsIn,
    @Nullable CellOrder cellOrder,
    @Nullable String variable) {
  public static final PatternChoices NONE = new PatternChoices(null, null, null, null);

  /** What a cell's number is. */
  public enum Units {
    LEVELS,
    SIGNS,
    RADIANS,
    DEGREES,
    TURNS,
    PHASORS
  }

  /** Which part of a table or an array is one pattern. */
  public enum PatternsIn {
    ROWS,
    COLUMNS,
    /** Grids that follow each other along the first axis. */
    GRIDS,
    /** Grids that follow each other along the last axis, as in MATLAB's {@code A(:,:,k)}. */
    PAGES
  }

  /** Whether a pattern lists its cells row by row or column by column. */
  public enum CellOrder {
    ROWS,
    COLUMNS
  }

  /** The tile whose rows are the lines of cells in the file. */
  public SurfaceLayout asListed(SurfaceLayout tile) {
    return cellOrder == CellOrder.COLUMNS
        ? new SurfaceLayout(/* columns= */ tile.rows(), /* rows= */ tile.columns(), 1, 1, 0.5)
        : tile;
  }

  /** Puts patterns from the file's order of cells into rows. */
  public double[] rowByRow(double[] listed, SurfaceLayout tile) {
    if (cellOrder != CellOrder.COLUMNS) {
      return listed;
    }
    double[] sorted = new double[listed.length];
    for (int at = 0; at < sorted.length; at++) {
      int cell = at % tile.cellsPerTile();
      sorted[at] = listed[at - cell + cell % tile.columns() * tile.rows() + cell / tile.columns()];
    }
    return sorted;
  }

  /** As a flag takes it. */
  static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
