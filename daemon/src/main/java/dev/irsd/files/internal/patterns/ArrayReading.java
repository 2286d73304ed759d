package dev.irsd.files.internal.patterns;

import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.internal.patterns.PatternChoices.PatternsIn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One way to cut an array into patterns.
 *
 * @param isGrid whether the array has an axis for each side of the tile
 */
record ArrayReading(PatternsIn patternsIn, boolean isGrid) {
  /** Axes of length 1 say nothing, and MATLAB adds and drops them freely. */
  static List<ArrayReading> fitting(List<Integer> shape, SurfaceLayout tile) {
    List<Integer> axes = longAxes(shape.stream());
    List<Integer> flat = longAxes(Stream.of(tile.cellsPerTile()));
    List<Integer> grid = longAxes(Stream.of(tile.rows(), tile.columns()));
    List<Integer> withoutFirst = axes.subList(Math.min(1, axes.size()), axes.size());
    List<Integer> withoutLast = axes.subList(0, withoutFirst.size());
    List<ArrayReading> readings = new ArrayList<>();
    if (axes.contains(0)) {
      return readings;
    }
    if (axes.equals(flat) || withoutFirst.equals(flat)) {
      readings.add(new ArrayReading(PatternsIn.ROWS, false));
    }
    if (axes.equals(flat) || withoutLast.equals(flat)) {
      readings.add(new ArrayReading(PatternsIn.COLUMNS, false));
    }
    if (grid.size() == 2) {
      boolean areStacked =
          axes.size() == 2 && axes.get(0) % tile.rows() == 0 && axes.get(1) == tile.columns();
      if (areStacked || withoutFirst.equals(grid)) {
        readings.add(new ArrayReading(PatternsIn.GRIDS, true));
      }
      if (axes.equals(grid) || withoutLast.equals(grid)) {
        readings.add(new ArrayReading(PatternsIn.PAGES, true));
      }
    }
    return readings;
  }

  /** From the array's values row by row, to one pattern after another. */
  double[] sorted(double[] values, int cells) {
    return patternsIn == PatternsIn.ROWS || patternsIn == PatternsIn.GRIDS
        ? values
        : byColumns(values, cells);
  }

  /** The columns, one after another, of a table with a row for each cell. */
  static double[] byColumns(double[] values, int cells) {
    double[] sorted = new double[values.length];
    Arrays.setAll(sorted, at -> values[at % cells * (values.length / cells) + at / cells]);
    return sorted;
  }

  String describe() {
    return switch (patternsIn) {
      case ROWS -> "a pattern in each row";
      case COLUMNS -> "a pattern in each column";
      case GRIDS -> "grids along its first axis";
      case PAGES -> "grids along its last axis";
    };
  }

  private static List<Integer> longAxes(Stream<Integer> lengths) {
    return lengths.filter(length -> length != 1).toList();
  }
}
