package dev.irsd.files;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.irsd.model.HarvestCurve;
import dev.irsd.model.Harvester;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a harvester's measured curve from CSV. Without a header there are two columns, the input in
 * dBm and the output in microwatts. A header names the units, and other columns are then ignored.
 */
public final class HarvestCurveFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final Map<String, Double> MICROWATTS =
      Map.of("pw", 1e-6, "nw", 1e-3, "uw", 1.0, "mw", 1e3, "w", 1e6);
  private static final Pattern WATTS = Pattern.compile("(?<![a-z])([pnum]?w)(?![a-z])");
  private static final Pattern COMMENTED_HEADER = Pattern.compile("(?im)^#+(?=.*dbm)");

  /** Where the values are, and how many microwatts the output's unit is. */
  private record Columns(int count, int input, int output, double unitUw) {}

  private HarvestCurveFile() {}

  /** The rows may come in any order. */
  public static Harvester read(Path file) {
    return parse(file.toString(), TextFiles.read(file, MAX_BYTES));
  }

  static Harvester parse(String name, String text) {
    List<CsvText.Row> rows = rows(name, text);
    int header = headerOf(rows);
    if (header >= 0) {
      return curve(name, rows.subList(header + 1, rows.size()), columns(rows.get(header)));
    }
    // NumPy writes its header as a comment.
    List<CsvText.Row> uncommented = rows(name, COMMENTED_HEADER.matcher(text).replaceAll(""));
    header = headerOf(uncommented);
    if (header >= 0 && !indices(uncommented.get(header), WATTS.asPredicate()).isEmpty()) {
      return curve(name, rows, columns(uncommented.get(header)));
    }
    if (!rows.isEmpty() && numbersIn(rows.get(0)) == 0) {
      throw new InvalidInputException(
          rows.get(0).place(), "the header must name the units, as in input_dbm,output_uw");
    }
    return curve(name, rows, new Columns(2, 0, 1, 1));
  }

  private static List<CsvText.Row> rows(String name, String text) {
    List<CsvText.Row> rows = CsvText.rows(name, text);
    if (rows.stream().anyMatch(row -> row.cells().size() > 1)) {
      return rows;
    }
    Splitter spaces = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
    return rows.stream()
        .map(row -> new CsvText.Row(row.place(), spaces.splitToList(row.cells().get(0))))
        .toList();
  }

  /** The last row above the numbers that speaks of dBm, or -1. Titles may stand above it. */
  private static int headerOf(List<CsvText.Row> rows) {
    int header = -1;
    for (int i = 0; i < rows.size() && numbersIn(rows.get(i)) < 2; i++) {
      CsvText.Row row = rows.get(i);
      if (row.cells().size() > 1
          && numbersIn(row) == 0
          && !indices(row, cell -> cell.contains("dbm")).isEmpty()) {
        header = i;
      }
    }
    return header;
  }

  private static Columns columns(CsvText.Row header) {
    List<Integer> inputs = indices(header, cell -> cell.contains("dbm"));
    List<Integer> outputs = indices(header, WATTS.asPredicate());
    if (inputs.size() != 1
        || outputs.size() != 1
        || inputs.equals(outputs)
        || plain(header.cells().get(inputs.get(0))).matches(".*(out|dc).*")) {
      throw new InvalidInputException(
          header.place(),
          "the header must name one input column in dBm and one output column in pW, nW, uW, mW"
              + " or W, as in input_dbm,output_uw; it has: "
              + Spelling.excerpt(String.join(", ", header.cells())));
    }
    String unit =
        WATTS.matcher(plain(header.cells().get(outputs.get(0)))).results().toList().get(0).group();
    return new Columns(
        header.cells().size(),
        inputs.get(0),
        outputs.get(0),
        Objects.requireNonNull(MICROWATTS.get(unit)));
  }

  private static Harvester curve(String name, List<CsvText.Row> rows, Columns columns) {
    Map<Double, HarvestCurve.Point> byInput = new TreeMap<>();
    for (CsvText.Row row : rows) {
      HarvestCurve.Point point = point(row, columns);
      if (byInput.put(point.inputDbm() + 0.0, point) != null) {
        throw new InvalidInputException(
            row.place(),
            "an earlier row already has the input " + point.inputDbm() + " dBm; keep one sweep");
      }
    }
    try {
      return Harvester.measured(new HarvestCurve(List.copyOf(byInput.values())));
    } catch (InvalidInputException fault) {
      throw fault.within(name + ": ");
    }
  }

  private static HarvestCurve.Point point(CsvText.Row row, Columns columns) {
    int count = row.cells().size();
    if (count > columns.count() || count <= Math.max(columns.input(), columns.output())) {
      throw new InvalidInputException(
          row.place(), "must have " + columns.count() + " columns, not " + count);
    }
    try {
      return new HarvestCurve.Point(
          number("input_dbm", row.cells().get(columns.input())),
          number("output_uw", row.cells().get(columns.output())) * columns.unitUw());
    } catch (InvalidInputException fault) {
      throw fault.within(row.place() + ": ");
    }
  }

  private static double number(String column, String cell) {
    double value = CsvText.number(cell);
    if (Double.isNaN(value)) {
      throw new InvalidInputException(
          column, "must be a number, not \"" + Spelling.excerpt(cell) + "\"");
    }
    return value;
  }

  private static long numbersIn(CsvText.Row row) {
    return row.cells().stream().filter(cell -> !Double.isNaN(CsvText.number(cell))).count();
  }

  private static List<Integer> indices(CsvText.Row row, Predicate<String> test) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> test.test(plain(row.cells().get(i))))
        .boxed()
        .toList();
  }

  /** In lower case, with u for both the micro sign and the Greek letter. */
  private static String plain(String cell) {
    return cell.toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u");
  }
}
