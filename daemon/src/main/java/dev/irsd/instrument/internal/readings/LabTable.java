package dev.irsd.instrument.internal.readings;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.irsd.files.CsvText;
import dev.irsd.files.CsvText.Row;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows of a lab's log, told from its titles and its header.
 *
 * @param header empty if there is none
 */
record LabTable(String name, List<String> header, List<Row> rows, int width) {
  static final int MOST_TITLES = 50;

  private static final int SAMPLED_ROWS = 200;
  private static final Pattern UNIT = Pattern.compile("[\\[(]?\\D{0,4}[])]?");

  /** What is left of a pattern or a power in a row that is damaged. */
  private static final Pattern DATA = Pattern.compile("\\p{XDigit}{16}|^-\\d");

  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  static LabTable of(String name, List<Row> written, SurfaceShape shape) {
    if (written.isEmpty()) {
      throw new InvalidInputException(name, "is empty");
    }
    boolean isSpaced =
        2 * written.stream().filter(row -> row.cells().size() == 1).count() > written.size();
    List<Row> lines = isSpaced ? written.stream().map(LabTable::splitAtSpaces).toList() : written;
    int first =
        IntStream.range(0, Math.min(lines.size(), MOST_TITLES))
            .filter(at -> !isHeading(lines.get(at)))
            .filter(at -> LoggedPatterns.isIn(lines.get(at), shape))
            .findFirst()
            .orElseThrow(() -> LoggedPatterns.noneIn(name, shape));
    int dataWidth = lines.get(first).cells().size();
    // A row with a damaged pattern must be refused, and not be passed over as a title.
    while (first > 0
        && lines.get(first - 1).cells().size() >= dataWidth
        && !isHeading(lines.get(first - 1))) {
      first--;
    }
    List<String> above = first > 0 ? lines.get(first - 1).cells() : List.of();
    List<String> header =
        above.size() >= Math.max(2, dataWidth) && isHeading(lines.get(first - 1))
            ? above
            : List.of();
    List<Row> rows = lines.stream().skip(first).filter(row -> !row.cells().equals(header)).toList();
    if (above.size() > 1 && header.isEmpty() && isHeading(lines.get(first - 1)) && !isSpaced) {
      throw tooWide(rows.get(0), above.size());
    }
    int width = header.isEmpty() ? usualWidth(rows) : header.size();
    for (Row row : rows) {
      if (row.cells().size() > width) {
        throw tooWide(row, width);
      }
    }
    return new LabTable(name, header.isEmpty() ? header : withUnits(lines, first - 1), rows, width);
  }

  static String cell(Row row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  /** Whether most of the column passes, so that one bad cell is named and hides no column. */
  boolean mostly(int column, Predicate<String> test) {
    int stride = Math.max(1, rows.size() / SAMPLED_ROWS);
    int lead = 0;
    for (int at = 0; at < rows.size(); at += stride) {
      String cell = cell(rows.get(at), column);
      lead += cell.isEmpty() ? 0 : test.test(cell) ? 1 : -1;
    }
    return lead > 0;
  }

  String heading(int column) {
    return header.isEmpty() ? "" : header.get(column);
  }

  /** The heading's words in lower case: "RxPower (dBm)" has rx, power and dbm. */
  List<String> words(int column) {
    String spaced =
        heading(column)
            .replaceAll("(?i)db[mw]?(?![a-z])", " $0")
            .replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})", " ");
    return WORDS.splitToList(spaced.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", " "));
  }

  /** The column of a name, or of a number from 1. */
  int column(String flag, String written) {
    if (!written.isEmpty() && header.contains(written)) {
      if (header.indexOf(written) != header.lastIndexOf(written)) {
        throw new InvalidInputException(flag, "names several columns; give a number, from 1");
      }
      return header.indexOf(written);
    }
    if (written.matches("[1-9]\\d{0,6}") && Integer.parseInt(written) <= width) {
      return Integer.parseInt(written) - 1;
    }
    if (header.isEmpty() || written.matches("\\d*")) {
      throw new InvalidInputException(flag, "must be a column's number, from 1 to " + width);
    }
    return header.indexOf(Spelling.choose(flag, written, header));
  }

  String describe(int column) {
    return heading(column).isEmpty()
        ? "column " + (column + 1)
        : "column \"" + Spelling.excerpt(heading(column)) + '"';
  }

  String describe(List<Integer> columns) {
    return columns.stream().limit(6).map(this::describe).collect(Collectors.joining(", "))
        + (columns.size() > 6 ? " and more" : "");
  }

  /** Names, or the numbers with which pandas heads columns that have none. */
  private static boolean isHeading(Row row) {
    if (row.cells().stream().anyMatch(DATA.asPredicate())) {
      return false;
    }
    double[] numbers =
        row.cells().stream().mapToDouble(CsvText::number).filter(Double::isFinite).toArray();
    return numbers.length == 0
        || (numbers.length > 1
            && (numbers[0] == 0 || numbers[0] == 1)
            && IntStream.range(0, numbers.length).allMatch(at -> numbers[at] == numbers[0] + at));
  }

  /** A line of units under the names belongs to them. */
  private static List<String> withUnits(List<Row> lines, int last) {
    List<String> lower = lines.get(last).cells();
    List<String> upper = last > 0 ? lines.get(last - 1).cells() : List.of();
    if (upper.size() != lower.size() || !lower.stream().allMatch(UNIT.asMatchPredicate())) {
      return lower;
    }
    return IntStream.range(0, lower.size())
        .mapToObj(at -> (upper.get(at) + " " + lower.get(at)).strip())
        .toList();
  }

  /** Rows without a reading are shorter, so it is the widest that is at all common. */
  private static int usualWidth(List<Row> rows) {
    int[] widths = rows.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
    return widths[widths.length * 3 / 4];
  }

  private static InvalidInputException tooWide(Row row, int width) {
    return new InvalidInputException(
        row.place(),
        "has "
            + row.cells().size()
            + " values, where the log has "
            + width
            + " columns; decimal commas need semicolons between the columns, or quotes");
  }

  private static Row splitAtSpaces(Row row) {
    return row.cells().size() == 1
        ? new Row(row.place(), WORDS.splitToList(row.cells().get(0)))
        : row;
  }
}
