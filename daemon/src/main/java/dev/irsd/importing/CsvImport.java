package dev.irsd.importing;

import dev.irsd.files.CsvText;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the channels from long-form CSV: a row for each value. An axis without a column has length
 * 1, and a row whose tile is "direct" holds the direct channel.
 *
 * @param columns the names of columns that are not called by their axis
 * @param each a problem is made for each combination of these columns' values
 * @param where only rows with these values count
 */
public record CsvImport(
    Map<Axis, String> columns,
    List<String> values,
    @Nullable Units units,
    List<String> each,
    Map<String, String> where) {

  /** The notes say how the file was understood. */
  public List<Imported> read(Path file, Consumer<String> notes) {
    CsvTable table =
        CsvTable.read(
            file,
            heading ->
                Arrays.stream(Axis.values()).anyMatch(axis -> isHeading(axis, heading))
                    || each.stream().anyMatch(heading::equalsIgnoreCase));
    Map<Axis, Integer> places = new EnumMap<>(Axis.class);
    for (Axis axis : Axis.values()) {
      String named = columns.get(axis);
      places.put(
          axis,
          named != null ? table.column(named) : table.find(heading -> isHeading(axis, heading)));
    }
    ValueColumns value = ValueColumns.of(table, values, units);
    List<CsvText.Row> rows = chosenRows(table);
    notes.accept(
        "read "
            + table.name(value.first())
            + " and "
            + table.name(value.second())
            + " as "
            + value.units().label());
    CsvGrid grid = new CsvGrid(table, places, value, rows, notes);
    List<Integer> keys =
        Stream.concat(
                each.stream().map(table::column),
                Stream.of(places.get(Axis.SLOT)).filter(column -> column >= 0))
            .distinct()
            .toList();
    Map<String, List<CsvText.Row>> groups =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row ->
                        keys.stream()
                            .map(column -> table.name(column) + "=" + CsvTable.cell(row, column))
                            .collect(Collectors.joining(",")),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return groups.entrySet().stream()
        .map(group -> grid.fill(group.getKey(), group.getValue()))
        .toList();
  }

  private boolean isHeading(Axis axis, String heading) {
    String named = columns.get(axis);
    return named != null
        ? heading.equalsIgnoreCase(named)
        : heading.matches("(?i)" + axis.label() + "s?([ _-]?(id|index|idx))?");
  }

  private List<CsvText.Row> chosenRows(CsvTable table) {
    List<CsvText.Row> rows = table.rows();
    for (CsvText.Row row : rows) {
      if (row.cells().size() > table.header().size()) {
        throw new InvalidInputException(
            row.place(),
            "has " + row.cells().size() + " cells, but the header has " + table.header().size());
      }
    }
    for (Map.Entry<String, String> test : where.entrySet()) {
      int column = table.column(test.getKey());
      rows =
          rows.stream()
              .filter(
                  row ->
                      CsvTable.cell(row, column).equalsIgnoreCase(test.getValue())
                          || CsvText.number(CsvTable.cell(row, column))
                              == CsvText.number(test.getValue()))
              .toList();
    }
    if (rows.isEmpty()) {
      throw new InvalidInputException(
          table.place(), where.isEmpty() ? "no rows follow the header" : "no row passes --where");
    }
    return rows;
  }
}
