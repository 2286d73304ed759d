package dev.irsd.cli.internal;

import com.google.common.base.Splitter;
import dev.irsd.cli.TextTable;
import dev.irsd.v1.DaemonStatus;
import java.util.List;

/** Whole patterns for people: as a picture in text, and as hex. */
public final class CellText {
  private static final int WIDEST_LINE = 128;

  private CellText() {}

  /**
   * A line for each row of cells. Two levels are drawn as . and #, and more as digits.
   *
   * @param none stands for a negative level
   */
  public static List<String> picture(List<Integer> levels, int columns, int levelCount, char none) {
    StringBuilder marks = new StringBuilder();
    String symbols = levelCount == 2 ? ".#" : "01234567";
    levels.forEach(level -> marks.append(level < 0 ? none : symbols.charAt(level)));
    return Splitter.fixedLength(columns).splitToList(marks).stream()
        .flatMap(row -> Splitter.fixedLength(WIDEST_LINE).splitToList(row).stream())
        .toList();
  }

  /** Whether each tile is one cell, with a mode for each level of 1 to 3 bits. */
  public static boolean setsEveryCell(DaemonStatus status) {
    return status.getTiles() == status.getColumns() * status.getRows()
        && List.of(2, 4, 8).contains(status.getModesPerTile());
  }

  /** Adds several lines under one label. */
  public static void addLines(TextTable table, String label, List<String> lines) {
    for (int line = 0; line < lines.size(); line++) {
      table.add(line == 0 ? label : "", lines.get(line));
    }
  }
}
