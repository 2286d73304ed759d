package dev.irsd.importing;

import com.google.common.collect.Lists;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The two columns that hold a row's complex value. */
record ValueColumns(int first, int second, Units units) {

  /** Names and units that are not given must be plain from the header. */
  static ValueColumns of(CsvTable table, List<String> names, @Nullable Units units) {
    if (!names.isEmpty() && names.size() != 2) {
      throw new InvalidInputException(
          "--values", "takes two columns, as in --values S21_dB,S21_deg");
    }
    if (!names.isEmpty() && units != null) {
      return new ValueColumns(table.column(names.get(0)), table.column(names.get(1)), units);
    }
    List<Integer> columns =
        names.isEmpty()
            ? IntStream.range(0, Math.min(200, table.header().size())).boxed().toList()
            : names.stream().map(table::column).toList();
    List<ValueColumns> found = new ArrayList<>();
    for (List<Integer> pair : Lists.cartesianProduct(columns, columns)) {
      for (Units kind : units == null ? List.of(Units.values()) : List.of(units)) {
        String first = table.header().get(pair.get(0));
        String second = table.header().get(pair.get(1));
        if (kind.isNamedBy(first, second) && (!names.isEmpty() || belongTogether(first, second))) {
          found.add(new ValueColumns(pair.get(0), pair.get(1), kind));
        }
      }
    }
    if (found.size() != 1) {
      throw new InvalidInputException(
          table.place(),
          "which of the columns "
              + table.names()
              + " hold the channel, and in which units? Give --values A,B and --units, from "
              + Units.labels());
    }
    return found.get(0);
  }

  /** Keeps an angle such as rx_deg from passing for the phase. */
  private static boolean belongTogether(String first, String second) {
    return stem(first).equalsIgnoreCase(stem(second))
        || stem(second).matches("(?i)(.*[^a-z])?(phase|arg)|");
  }

  private static String stem(String name) {
    return name.replaceFirst("[\\s_(\\[.-]*([a-zA-Z]+|°)[)\\]]?$", "");
  }
}
