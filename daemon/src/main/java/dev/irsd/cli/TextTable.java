package dev.irsd.cli;

import dev.irsd.files.Spelling;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Aligned columns for a terminal. Control characters in cells are shown as question marks. */
public final class TextTable {
  private final List<Column> columns;
  private final List<List<String>> rows = new ArrayList<>();

  public record Column(String heading, boolean isRightAligned) {}

  public TextTable(Column... columns) {
    this.columns = List.of(columns);
    rows.add(this.columns.stream().map(Column::heading).toList());
  }

  public static Column left(String heading) {
    return new Column(heading, false);
  }

  public static Column right(String heading) {
    return new Column(heading, true);
  }

  /** A number for a cell, or a dash if it is not finite. */
  public static String decimal(double value, int places) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + places + "f", value) : "-";
  }

  /** Adds a row, with a cell for each column. */
  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Spelling::printable).toList());
  }

  public void print(PrintWriter out) {
    int[] widths = new int[columns.size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append(columns.get(column).isRightAligned() ? padding + cell : cell + padding);
        line.append("  ");
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
