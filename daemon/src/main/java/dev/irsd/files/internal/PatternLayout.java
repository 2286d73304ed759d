package dev.irsd.files.internal;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.CsvText.Row;
import dev.irsd.files.internal.patterns.CellNumber;
import dev.irsd.files.internal.patterns.PatternTable;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the patterns in a lab's file from its header and index, and hex from levels. It asks where
 * a file can be read both ways.
 *
 * @param hasHeader the user's answer, if any
 * @param digits the user's answer, if any
 * @param notes hears how the file was understood
 */
public record PatternLayout(
    SurfaceLayout tile,
    int phaseBits,
    @Nullable Boolean hasHeader,
    @Nullable Digits digits,
    Consumer<String> notes) {

  /** What a run of digits is. */
  public enum Digits {
    HEX,
    LEVELS,
    /** Each cell's level in binary, highest bit first. */
    BITS
  }

  /** Rows of levels, or of one run of digits. */
  public record Values(List<Row> rows, boolean saysHex) {}

  public static boolean isPatternKey(String name) {
    return name.equalsIgnoreCase("hex") || name.equalsIgnoreCase("pattern");
  }

  /** Hex is padded to a whole digit or a whole byte. */
  public static boolean isHexLength(int digitCount, int bits) {
    return digitCount == (bits + 3) / 4 || digitCount == 2 * ((bits + 7) / 8);
  }

  public static String unspaced(String written) {
    return written.replaceAll("[\\s_]", "");
  }

  /** NaN if the cell is neither a number nor a truth value. */
  public static double level(String cell) {
    CellNumber number = CellNumber.parse(cell);
    return number.isComplex() ? Double.NaN : number.re();
  }

  /** The rows without their header and index, or the column that is headed as the patterns'. */
  public Values valueRows(List<Row> written) {
    List<Row> rows =
        PatternTable.withoutTitle(
            PatternTable.splitPhases(written, this::isHex).stream()
                .map(PatternLayout::splitAtSpaces)
                .toList(),
            notes);
    if (rows.isEmpty()) {
      return new Values(rows, false);
    }
    List<String> first = rows.get(0).cells();
    boolean headsIndex =
        first.size() > 1
            && isName(first.get(0))
            && (first.get(0).isEmpty()
                ? !hasPatternKey(first)
                : isWidth(first.size() - 1) && !isWidth(first.size()))
            && !first.get(0).equalsIgnoreCase("hex")
            && (counts(rest(first)) || (namesOnly(first) && !hasPatternKey(first)))
            && !Boolean.FALSE.equals(hasHeader);
    if (!headsIndex && rows.stream().anyMatch(row -> hasPatternKey(row.cells()))) {
      return patternColumn(rows);
    }
    if (headsIndex || (hasHeader != null ? hasHeader : startsWithHeader(rows))) {
      notes.accept(rows.get(0).place() + ": taken as a header");
      rows = rows.subList(1, rows.size());
    }
    if ((headsIndex ? isIndex(first.get(0), rows) : startsWithRowNumbers(rows))
        || startsWithCellLabels(rows)) {
      notes.accept(
          "the first column was taken as an index; modes are numbered in the file's order");
      rows = rows.stream().map(row -> new Row(row.place(), rest(row.cells()))).toList();
    }
    return new Values(rows, false);
  }

  /** Whether the rows that are one run of digits have a digit for each cell, and are not hex. */
  public boolean digitsAreLevels(String fileName, List<Row> rows) {
    Digits kind = kindOfDigits(fileName, rows);
    return kind == Digits.LEVELS || (kind == Digits.BITS && phaseBits == 1);
  }

  /** What the rows that are one run of digits hold. */
  public Digits kindOfDigits(String fileName, List<Row> rows) {
    if (digits != null) {
      return digits;
    }
    List<String> runs =
        rows.stream()
            .filter(row -> row.cells().size() == 1)
            .map(row -> unspaced(row.cells().get(0)))
            .toList();
    if (runs.isEmpty() || phaseBits == 0) {
      return Digits.HEX;
    }
    boolean mayBeHex = isHexLength(runs.get(0).length(), tile.cellsPerTile() * phaseBits);
    List<String> judged =
        (mayBeHex ? runs : runs.subList(0, 1))
            .stream().map(run -> mayBeHex ? run : withoutBinaryMark(run)).toList();
    int length = judged.get(0).length();
    CharMatcher level = CharMatcher.inRange('0', (char) ('0' + (1 << phaseBits) - 1));
    boolean mayBeLevels = isWidth(length) && judged.stream().allMatch(level::matchesAllOf);
    boolean mayBeBits =
        phaseBits > 1
            && length % phaseBits == 0
            && isWidth(length / phaseBits)
            && (mayBeLevels ? runs : judged).stream().allMatch(run -> run.matches("(0b)?[01]+"))
            && judged.stream().allMatch(run -> run.matches("[01]+"));
    if (!mayBeLevels && !mayBeBits) {
      return Digits.HEX;
    }
    if (mayBeLevels && mayBeBits) {
      throw new InvalidInputException(
          fileName,
          "has only the digits 0 and 1, which can be levels, or else bits, "
              + phaseBits
              + " for each cell; which are they? Give --digits levels or --digits bits");
    }
    if (mayBeHex && !isSetOutAsGrids(rows)) {
      throw new InvalidInputException(
          fileName,
          "has only digits that can be hex, or else "
              + (phaseBits == 1 || mayBeBits ? "bits, " : "levels, ")
              + (mayBeBits ? String.valueOf(phaseBits) : "one")
              + " for each cell; which are they? Give --digits hex or --digits "
              + (mayBeBits ? "bits" : "levels"));
    }
    notes.accept(
        mayBeBits
            ? "each " + phaseBits + " digits were taken as the bits of one cell, not as hex"
            : "each digit was taken as one cell's level, not as hex");
    return mayBeBits ? Digits.BITS : Digits.LEVELS;
  }

  static String withoutBinaryMark(String run) {
    return run.startsWith("0b") ? run.substring(2) : run;
  }

  /** Whether the rows are one pattern with a number on each line, and not runs of digits. */
  boolean isOneColumn(List<Row> rows) {
    List<String> column = rows.stream().map(row -> row.cells().get(0)).toList();
    return digits == null
        && rows.size() == tile.cellsPerTile()
        && rows.stream().allMatch(row -> row.cells().size() == 1)
        && column.stream().noneMatch(PatternLayout::isName)
        && !column.stream().allMatch(this::isHex)
        && (PatternTable.areLevelDegrees(column)
            || column.stream()
                .anyMatch(cell -> cell.length() == 1 || !cell.matches("\\p{XDigit}+")));
  }

  private boolean isHex(String written) {
    String run = unspaced(written);
    return run.matches("\\p{XDigit}+")
        && isHexLength(run.length(), tile.cellsPerTile() * phaseBits);
  }

  private Values patternColumn(List<Row> rows) {
    List<Row> values = new ArrayList<>();
    int column = -1;
    boolean saysHex = false;
    for (Row row : rows) {
      List<String> cells = row.cells();
      if (hasPatternKey(cells)) {
        column = Iterables.indexOf(cells, PatternLayout::isPatternKey);
        saysHex |= cells.get(column).equalsIgnoreCase("hex");
      } else {
        values.add(
            column < 0 ? row : new Row(row.place(), List.of(Iterables.get(cells, column, ""))));
      }
    }
    return new Values(values, saysHex);
  }

  private boolean startsWithHeader(List<Row> rows) {
    List<String> first = rows.get(0).cells();
    if (first.size() == 1) {
      return false;
    }
    if (!isWidth(first.size())) {
      // With a pattern in each column, a header is the one line too many.
      return rows.size() == tile.cellsPerTile() + 1
          && first.size() == rows.get(1).cells().size()
          && (namesOnly(first) || counts(first));
    }
    if (namesOnly(first) || !counts(first)) {
      return namesOnly(first);
    }
    if (!first.stream().allMatch(cell -> level(cell) < (1 << phaseBits))) {
      return true;
    }
    // The numbers are levels too, but grids come out whole in only one of the two ways.
    int linesPerPattern = first.size() == tile.cellsPerTile() ? 1 : tile.rows();
    if (linesPerPattern > 1 || rows.size() == 1) {
      return rows.size() > 1 && rows.size() % linesPerPattern == 1;
    }
    throw new InvalidInputException(
        rows.get(0).place(),
        "counts up like a header, but is a valid pattern too; which is it?"
            + " Give --header or --no-header");
  }

  /** A named first column is an index only if the rows are too wide without it. */
  private boolean isIndex(String heading, List<Row> rows) {
    return rows.stream().allMatch(row -> row.cells().size() > 1 && !row.cells().get(0).isEmpty())
        && (heading.isEmpty() || rows.stream().allMatch(row -> isWidth(row.cells().size() - 1)));
  }

  private boolean startsWithRowNumbers(List<Row> rows) {
    return rows.size() > 1
        && rows.stream()
            .map(row -> row.cells().size())
            .allMatch(width -> width > 2 && !isWidth(width) && isWidth(width - 1))
        && counts(rows.stream().map(row -> row.cells().get(0)).toList());
  }

  /** With a pattern in each column: whether the first counts the cells, past the last level. */
  private boolean startsWithCellLabels(List<Row> rows) {
    if (rows.size() != tile.cellsPerTile()
        || rows.stream().anyMatch(row -> row.cells().size() == 1)) {
      return false;
    }
    List<String> labels = rows.stream().map(row -> row.cells().get(0)).toList();
    return phaseBits > 0
        && counts(labels)
        && !labels.stream().allMatch(label -> level(label) < (1 << phaseBits));
  }

  /** Whether there are several blocks of a line for each row of cells, with gaps between them. */
  boolean isSetOutAsGrids(List<Row> rows) {
    int height = tile.rows();
    return height > 1
        && rows.size() > height
        && rows.stream().noneMatch(row -> row.place().isEmpty())
        && IntStream.range(1, rows.size())
            .allMatch(
                at -> (line(rows.get(at)) > line(rows.get(at - 1)) + 1) == (at % height == 0));
  }

  private boolean isWidth(int count) {
    return count == tile.cellsPerTile() || count == tile.columns();
  }

  private static int line(Row row) {
    return Integer.parseInt(row.place().substring(row.place().lastIndexOf(':') + 1));
  }

  /** Splits numbers that only spaces divide, but not the bytes of hex. */
  private static Row splitAtSpaces(Row row) {
    List<String> words =
        Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(row.cells().get(0));
    boolean areNumbers =
        words.stream().allMatch(word -> word.matches("\\d|\\d\\.[-+\\deE]*"))
            || (counts(words) && words.get(0).length() == 1);
    return row.cells().size() == 1 && words.size() > 1 && areNumbers
        ? new Row(row.place(), words)
        : row;
  }

  /** Whether the cells are 0, 1, 2... or 1, 2, 3..., perhaps each after a name. */
  private static boolean counts(List<String> cells) {
    return IntStream.of(0, 1)
        .anyMatch(
            start ->
                IntStream.range(0, cells.size())
                    .allMatch(
                        at -> level(cells.get(at).replaceFirst("^[\\p{L}_ ]+", "")) == start + at));
  }

  private static boolean namesOnly(List<String> cells) {
    return cells.stream().allMatch(PatternLayout::isName);
  }

  private static boolean isName(String cell) {
    return !CellNumber.parse(cell).isNumber();
  }

  private static boolean hasPatternKey(List<String> cells) {
    return cells.stream().anyMatch(PatternLayout::isPatternKey);
  }

  private static List<String> rest(List<String> cells) {
    return cells.subList(1, cells.size());
  }
}
