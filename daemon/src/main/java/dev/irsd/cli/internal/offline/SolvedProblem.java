package dev.irsd.cli.internal.offline;

import static dev.irsd.cli.TextTable.left;
import static dev.irsd.cli.TextTable.right;

import dev.irsd.cli.TextTable;
import dev.irsd.model.Decibels;
import dev.irsd.model.Solution;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One result of {@code irsd solve}. The reason is empty unless it is infeasible. */
record SolvedProblem(@Nullable String name, Solution solution, double solveUs, String reason) {
  private static final String NO_VALUE = "-";

  static TextTable table(List<SolvedProblem> results) {
    TextTable table =
        new TextTable(
            left("problem"),
            left("status"),
            right("power dBm"),
            right("bound dBm"),
            right("gap dB"),
            right("time ms"),
            left("modes"));
    for (int i = 0; i < results.size(); i++) {
      table.add(results.get(i).cells(i));
    }
    return table;
  }

  /** What to call the problem at this index of its file. */
  static String label(@Nullable String name, int index) {
    return name == null ? "#" + index : name;
  }

  private String[] cells(int index) {
    double powerDbm = solution.hasAnswer() ? Decibels.wattsToDbm(solution.powerW()) : Double.NaN;
    double boundDbm = Decibels.wattsToDbm(solution.lowerBoundW());
    return new String[] {
      label(name, index),
      solution.status().name().toLowerCase(Locale.ROOT),
      decimal(powerDbm),
      decimal(boundDbm),
      decimal(Math.max(0, powerDbm - boundDbm)),
      decimal(solveUs / 1e3),
      solution.hasAnswer() ? solution.modes().toString() : NO_VALUE
    };
  }

  private static String decimal(double value) {
    return TextTable.decimal(value, 3);
  }
}
