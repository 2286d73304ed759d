package dev.irsd.cli.internal.offline;

import static dev.irsd.cli.TextTable.left;
import static dev.irsd.cli.TextTable.right;

import dev.irsd.cli.TextTable;
import dev.irsd.control.internal.TileText;
import dev.irsd.model.Decibels;
import dev.irsd.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One result of {@code irsd solve}. The reason is empty unless it is infeasible or someone falls
 * short.
 */
record SolvedProblem(
    @Nullable String name,
    Solution solution,
    double solveUs,
    String reason,
    List<String> shortReceiverIds) {
  private static final String NO_VALUE = "-";
  private static final int MARGIN_COLUMN = 4;

  /** The margins have columns only if some problem asks for them. */
  static TextTable table(List<SolvedProblem> results, int firstIndex) {
    boolean showsMargins = results.stream().anyMatch(SolvedProblem::seeksMargin);
    List<TextTable.Column> columns =
        new ArrayList<>(
            List.of(
                left("problem"),
                left("status"),
                right("power dBm"),
                right("bound dBm"),
                right("gap dB"),
                right("time ms"),
                left("modes")));
    if (showsMargins) {
      columns.addAll(MARGIN_COLUMN, List.of(right("margin dB"), right("bound dB")));
    }
    TextTable table = new TextTable(columns.toArray(TextTable.Column[]::new));
    for (int i = 0; i < results.size(); i++) {
      table.add(results.get(i).cells(firstIndex + i, showsMargins));
    }
    return table;
  }

  /** What to call the problem at this index of its file. */
  static String label(@Nullable String name, int index) {
    return name == null ? "#" + index : name;
  }

  private boolean seeksMargin() {
    return !Double.isNaN(solution.commonMarginBoundDb());
  }

  private String[] cells(int index, boolean showsMargins) {
    double powerDbm = solution.hasAnswer() ? Decibels.wattsToDbm(solution.powerW()) : Double.NaN;
    double boundDbm = Decibels.wattsToDbm(solution.lowerBoundW());
    double gapDb =
        seeksMargin()
            ? solution.commonMarginBoundDb() - solution.commonMarginDb()
            : powerDbm - boundDbm;
    List<String> cells =
        new ArrayList<>(
            List.of(
                label(name, index),
                solution.status().name().toLowerCase(Locale.ROOT),
                decimal(powerDbm),
                decimal(boundDbm),
                decimal(Math.max(0, gapDb)),
                decimal(solveUs / 1e3),
                solution.hasAnswer() ? TileText.modes(solution.modes().toList()) : NO_VALUE));
    if (showsMargins) {
      cells.addAll(
          MARGIN_COLUMN,
          List.of(decimal(solution.commonMarginDb()), decimal(solution.commonMarginBoundDb())));
    }
    return cells.toArray(String[]::new);
  }

  private static String decimal(double value) {
    return TextTable.decimal(value, 3);
  }
}
