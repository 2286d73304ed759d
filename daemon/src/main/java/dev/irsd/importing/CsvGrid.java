package dev.irsd.importing;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts rows into their places in the channel arrays, and finds those that are doubled or missing.
 */
final class CsvGrid {
  private static final List<Axis> DIRECT_AXES = List.of(Axis.RECEIVER, Axis.ANTENNA);
  private static final List<Axis> TILE_AXES =
      List.of(Axis.RECEIVER, Axis.TILE, Axis.MODE, Axis.ANTENNA);

  private final CsvTable table;
  private final Map<Axis, Integer> places;
  private final ValueColumns value;
  private final List<CsvText.Row> all;
  private final Map<Axis, ImmutableSet<String>> labels = new EnumMap<>(Axis.class);
  private final boolean hasDirect;
  private final boolean namesReceivers;

  CsvGrid(
      CsvTable table,
      Map<Axis, Integer> places,
      ValueColumns value,
      List<CsvText.Row> rows,
      Consumer<String> notes) {
    this.table = table;
    this.places = places;
    this.value = value;
    this.all = rows;
    this.hasDirect = rows.stream().anyMatch(this::isDirect);
    this.namesReceivers =
        place(Axis.RECEIVER) >= 0
            && rows.stream()
                .anyMatch(
                    row -> Double.isNaN(CsvText.number(CsvTable.cell(row, place(Axis.RECEIVER)))));
    for (Axis axis : TILE_AXES) {
      Stream<String> found =
          rows.stream()
              .filter(row -> DIRECT_AXES.contains(axis) || !isDirect(row))
              .map(row -> label(row, axis))
              .distinct();
      boolean isNamed = axis == Axis.RECEIVER && namesReceivers;
      List<String> sorted =
          (isNamed ? found : found.sorted(Comparator.comparingDouble(Double::parseDouble)))
              .toList();
      labels.put(axis, ImmutableSet.copyOf(sorted));
      if (!isNamed
          && !sorted.equals(IntStream.range(0, sorted.size()).mapToObj(String::valueOf).toList())) {
        notes.accept(
            "the "
                + axis.label()
                + "s "
                + sorted.get(0)
                + " to "
                + sorted.get(sorted.size() - 1)
                + " become 0 to "
                + (sorted.size() - 1));
      }
    }
    try {
      Limits.checkShape(
          length(Axis.RECEIVER), length(Axis.TILE), length(Axis.MODE), length(Axis.ANTENNA));
    } catch (InvalidInputException fault) {
      throw fault.within(table.place() + ": ");
    }
    if (!hasDirect) {
      notes.accept("no row is \"direct\", so the direct channel is zero");
    }
  }

  Imported fill(String label, List<CsvText.Row> rows) {
    double[] direct =
        hasDirect
            ? values(label, rows.stream().filter(this::isDirect).toList(), DIRECT_AXES)
            : new double[2 * length(Axis.RECEIVER) * length(Axis.ANTENNA)];
    double[] reflected =
        values(label, rows.stream().filter(row -> !isDirect(row)).toList(), TILE_AXES);
    return new Imported(
        label,
        namesReceivers ? labels(Axis.RECEIVER) : List.of(),
        new Channels(
            length(Axis.RECEIVER),
            length(Axis.TILE),
            length(Axis.MODE),
            length(Axis.ANTENNA),
            direct,
            reflected));
  }

  private double[] values(String label, List<CsvText.Row> rows, List<Axis> axes) {
    Map<List<String>, CsvText.Row> byIndex = new HashMap<>();
    for (CsvText.Row row : rows) {
      CsvText.Row earlier = byIndex.put(axes.stream().map(axis -> label(row, axis)).toList(), row);
      if (earlier != null) {
        throw new InvalidInputException(
            row.place(),
            "is for the same receiver, tile, mode and antenna as "
                + earlier.place()
                + otherColumns());
      }
    }
    List<List<String>> indices = Lists.cartesianProduct(axes.stream().map(this::labels).toList());
    double[] parts = new double[2 * indices.size()];
    for (int at = 0; at < indices.size(); at++) {
      CsvText.Row row = byIndex.get(List.copyOf(indices.get(at)));
      if (row == null) {
        throw new InvalidInputException(
            table.place(),
            "no "
                + (axes.size() == 2 ? "direct " : "")
                + "row has "
                + axes.stream().map(Axis::label).toList()
                + " = "
                + Spelling.excerpt(indices.get(at) + (label.isEmpty() ? "" : " at " + label))
                + (namesReceivers
                    ? "; the receivers are " + Spelling.excerpt(labels(Axis.RECEIVER).toString())
                    : ""));
      }
      value
          .units()
          .write(
              table.number(row, value.first()), table.number(row, value.second()), parts, 2 * at);
      Limits.checkRange(
          row.place() + ": the channel",
          Math.max(Math.abs(parts[2 * at]), Math.abs(parts[2 * at + 1])),
          0,
          Limits.MAX_CHANNEL_MAGNITUDE);
    }
    return parts;
  }

  private String otherColumns() {
    List<String> varying = new ArrayList<>();
    for (int column = 0; column < table.header().size(); column++) {
      int own = column;
      long count = all.stream().map(row -> CsvTable.cell(row, own)).distinct().count();
      if (count > 1
          && !places.containsValue(column)
          && column != value.first()
          && column != value.second()) {
        varying.add(table.name(column) + " (" + count + " values)");
      }
    }
    return varying.isEmpty()
        ? ""
        : ". What do the columns "
            + varying
            + " stand for? Give --each NAME for a problem at each value, --where NAME=VALUE for one value, or --column AXIS=NAME";
  }

  private boolean isDirect(CsvText.Row row) {
    String tile = CsvTable.cell(row, place(Axis.TILE));
    String mode = CsvTable.cell(row, place(Axis.MODE));
    return tile.equalsIgnoreCase("direct")
        || mode.equalsIgnoreCase("direct")
        || tile.equals("-1")
        || (place(Axis.TILE) >= 0 && tile.isEmpty() && mode.isEmpty());
  }

  /** Equal numbers have one label, however they are written. */
  private String label(CsvText.Row row, Axis axis) {
    if (axis == Axis.RECEIVER && namesReceivers) {
      String name =
          java.text.Normalizer.normalize(
              CsvTable.cell(row, place(axis)), java.text.Normalizer.Form.NFC);
      if (name.isEmpty()) {
        throw new InvalidInputException(row.place(), "names no receiver");
      }
      return name;
    }
    return place(axis) < 0
        ? "0"
        : BigDecimal.valueOf(table.number(row, place(axis))).stripTrailingZeros().toPlainString();
  }

  private int place(Axis axis) {
    return Objects.requireNonNull(places.get(axis));
  }

  private List<String> labels(Axis axis) {
    return Objects.requireNonNull(labels.get(axis)).asList();
  }

  private int length(Axis axis) {
    return labels(axis).size();
  }
}
