package dev.irsd.instrument.internal.readings;

import com.google.common.base.CharMatcher;
import dev.irsd.files.CsvText.Row;
import dev.irsd.files.Spelling;
import dev.irsd.files.internal.PatternLayout;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where a lab's log has its patterns, and how it writes them. */
record LoggedPatterns(SurfaceShape shape, Form form, List<Integer> columns) {
  private static final String SHAPE_FLAGS = "--config, or --columns, --rows and --phase-bits";
  private static final CharMatcher PUNCTUATION =
      CharMatcher.anyOf("_,'[]()").or(CharMatcher.whitespace());
  private static final CharMatcher HEX_DIGIT = CharMatcher.anyOf("0123456789abcdefABCDEF");
  private static final CharMatcher BIT = CharMatcher.anyOf("01");

  enum Form {
    HEX,
    DIGITS,
    BITS,
    LEVEL_COLUMNS,
    SIGN_COLUMNS
  }

  static boolean isIn(Row row, SurfaceShape shape) {
    return row.cells().stream().anyMatch(cell -> isString(cell, shape))
        || row.cells().stream().filter(cell -> isLevel(cell, shape)).count() >= shape.cells();
  }

  static InvalidInputException noneIn(String name, SurfaceShape shape) {
    return new InvalidInputException(
        name,
        "has no patterns of "
            + shape.describe()
            + ", which take "
            + (shape.cells() * shape.phaseBits() + 3) / 4
            + " hex digits, or "
            + shape.cells()
            + " digits or columns of levels from 0 to "
            + (shape.levels() - 1)
            + "; for another surface give "
            + SHAPE_FLAGS);
  }

  static LoggedPatterns find(LabTable table, LogAnswers answers) {
    SurfaceShape shape = answers.shape();
    if (answers.patternColumn() != null) {
      int column = table.column("--pattern-column", answers.patternColumn());
      if (table.mostly(column, cell -> isString(cell, shape))) {
        return ofStrings(table, column, answers);
      }
      if (column + shape.cells() > table.width()) {
        throw noneIn(table.name() + ": " + table.describe(column), shape);
      }
      return ofColumns(table, range(column, column + shape.cells()), answers);
    }
    List<Integer> run = longestRun(table, shape);
    if (run.size() >= Math.max(2, shape.cells())) {
      return ofColumns(table, cellsAmong(run, table, shape), answers);
    }
    List<Integer> strings =
        range(0, table.width()).stream()
            .filter(column -> table.mostly(column, cell -> isString(cell, shape)))
            .toList();
    List<Integer> named =
        strings.stream()
            .filter(column -> table.words(column).stream().anyMatch(PatternLayout::isPatternKey))
            .toList();
    if (strings.isEmpty()) {
      throw noneIn(table.name(), shape);
    }
    if (strings.size() > 1 && named.size() != 1) {
      throw new InvalidInputException(
          table.name(),
          "the patterns could be in " + table.describe(strings) + "; give --pattern-column");
    }
    return ofStrings(table, (named.size() == 1 ? named : strings).get(0), answers);
  }

  byte[] levelsOf(Row row) {
    String first = LabTable.cell(row, columns.get(0));
    if (form == Form.HEX) {
      return shape.levelsOfHex(row.place(), first.replaceFirst("^'", ""));
    }
    boolean isRun = form == Form.DIGITS || form == Form.BITS;
    int width = form == Form.BITS ? shape.phaseBits() : 1;
    String digits = isRun ? digitsOf(first) : "";
    if (isRun && digits.length() != shape.cells() * width) {
      throw new InvalidInputException(
          row.place(), "has " + digits.length() + " digits for " + shape.describe());
    }
    byte[] levels = new byte[shape.cells()];
    for (int cell = 0; cell < levels.length; cell++) {
      String written =
          isRun
              ? digits.substring(cell * width, (cell + 1) * width)
              : LabTable.cell(row, columns.get(cell));
      double value = form == Form.BITS ? valueOfBits(written) : valueOf(written);
      double level = form == Form.SIGN_COLUMNS ? (1 - value) / 2 : value;
      if (!(level >= 0 && level < shape.levels() && level == Math.rint(level))) {
        String wanted =
            switch (form) {
              case SIGN_COLUMNS -> "1 or -1";
              case BITS -> width + " bits";
              default -> "a level from 0 to " + (shape.levels() - 1);
            };
        throw new InvalidInputException(
            row.place(),
            "cell " + cell + " must be " + wanted + ", not \"" + Spelling.excerpt(written) + '"');
      }
      levels[cell] = (byte) level;
    }
    return levels;
  }

  private static LoggedPatterns ofStrings(LabTable table, int column, LogAnswers answers) {
    SurfaceShape shape = answers.shape();
    boolean isHex = answers.digits() == PatternLayout.Digits.HEX;
    if (answers.digits() == null) {
      isHex = table.mostly(column, cell -> hasHexLength(cell, shape));
      // The bits of a smaller surface have the length of this one's hex.
      CharMatcher level = CharMatcher.inRange('0', (char) ('0' + shape.levels() - 1));
      if (isHex
          && !table.words(column).contains("hex")
          && table.rows().stream()
              .map(row -> PUNCTUATION.removeFrom(LabTable.cell(row, column)))
              .allMatch(level::matchesAllOf)) {
        throw new InvalidInputException(
            table.name(),
            table.describe(column)
                + " could be hex for "
                + shape.describe()
                + ", or a digit for each cell of another surface; give --digits hex, or "
                + SHAPE_FLAGS);
      }
    }
    if (!isHex && holdsBits(table, column, answers)) {
      answers
          .notes()
          .accept("each " + shape.phaseBits() + " digits were taken as the bits of one cell");
      return new LoggedPatterns(shape, Form.BITS, List.of(column));
    }
    return new LoggedPatterns(shape, isHex ? Form.HEX : Form.DIGITS, List.of(column));
  }

  /** Whether a cell takes several binary digits. */
  private static boolean holdsBits(LabTable table, int column, LogAnswers answers) {
    return answers.shape().phaseBits() > 1
        && (answers.digits() == null
            ? table.mostly(column, cell -> isBits(digitsOf(cell), answers.shape()))
            : answers.digits() == PatternLayout.Digits.BITS);
  }

  private static LoggedPatterns ofColumns(LabTable table, List<Integer> run, LogAnswers answers) {
    if (answers.digits() == PatternLayout.Digits.BITS && answers.shape().phaseBits() > 1) {
      throw new InvalidInputException(
          table.name(),
          "has its patterns in columns, each of which is a cell's level; --digits bits is for a"
              + " pattern that is one run of digits");
    }
    List<Integer> columns = new ArrayList<>(run);
    // A table that was sorted by name has cell_10 before cell_2.
    if (run.stream().map(column -> stem(table, column)).distinct().count() == 1
        && !stem(table, run.get(0)).isEmpty()) {
      columns.sort(
          Comparator.comparing(
              column -> Integer.valueOf(table.heading(column).replaceAll("\\D", ""))));
    }
    boolean areSigns =
        answers.shape().phaseBits() == 1
            && table.rows().stream()
                .anyMatch(
                    row -> run.stream().anyMatch(at -> valueOf(LabTable.cell(row, at)) == -1));
    if (areSigns) {
      answers.notes().accept("1 was taken as level 0, and -1 as level 1");
    }
    return new LoggedPatterns(
        answers.shape(), areSigns ? Form.SIGN_COLUMNS : Form.LEVEL_COLUMNS, columns);
  }

  /** A column of flags beside the cells looks like one more, unless the header tells them apart. */
  private static List<Integer> cellsAmong(List<Integer> run, LabTable table, SurfaceShape shape) {
    if (run.size() == shape.cells()) {
      return run;
    }
    List<List<Integer>> alike =
        run.stream()
            .filter(column -> !stem(table, column).isEmpty())
            .collect(Collectors.groupingBy(column -> stem(table, column)))
            .values()
            .stream()
            .filter(columns -> columns.size() == shape.cells())
            .toList();
    if (alike.size() != 1) {
      throw new InvalidInputException(
          table.name(),
          "has "
              + run.size()
              + " columns of levels for "
              + shape.describe()
              + "; name the first cell's with --pattern-column, or give "
              + SHAPE_FLAGS);
    }
    return alike.get(0);
  }

  /** A heading with a hash for its one number, or nothing if it has no such number. */
  private static String stem(LabTable table, int column) {
    String heading = table.heading(column);
    return heading.matches("\\D*\\d{1,6}\\D*") ? heading.replaceAll("\\d+", "#") : "";
  }

  private static List<Integer> longestRun(LabTable table, SurfaceShape shape) {
    int start = 0;
    int longestStart = 0;
    int longestEnd = 0;
    for (int column = 0; column < table.width(); column++) {
      if (!table.mostly(column, cell -> isLevel(cell, shape))) {
        start = column + 1;
      } else if (column + 1 - start > longestEnd - longestStart) {
        longestStart = start;
        longestEnd = column + 1;
      }
    }
    return range(longestStart, longestEnd);
  }

  private static boolean isString(String cell, SurfaceShape shape) {
    String digits = digitsOf(cell);
    return !cell.matches("\\d+,\\d+")
        && HEX_DIGIT.matchesAllOf(digits)
        && (digits.length() == shape.cells() || hasHexLength(cell, shape) || isBits(digits, shape));
  }

  private static boolean isBits(String digits, SurfaceShape shape) {
    return digits.length() == shape.cells() * shape.phaseBits() && BIT.matchesAllOf(digits);
  }

  private static double valueOfBits(String bits) {
    return BIT.matchesAllOf(bits) ? Integer.parseInt(bits, 2) : Double.NaN;
  }

  private static boolean hasHexLength(String cell, SurfaceShape shape) {
    return PatternLayout.isHexLength(digitsOf(cell).length(), shape.cells() * shape.phaseBits());
  }

  private static String digitsOf(String cell) {
    return PUNCTUATION.removeFrom(cell).replaceFirst("^[!#]?0[xX]", "");
  }

  private static boolean isLevel(String cell, SurfaceShape shape) {
    double value = valueOf(cell);
    return value == Math.rint(value) && value >= -1 && value < shape.levels();
  }

  /** Most cells are one digit, and a log has millions. */
  private static double valueOf(String cell) {
    return cell.length() == 1 && cell.charAt(0) >= '0' && cell.charAt(0) <= '9'
        ? cell.charAt(0) - '0'
        : PatternLayout.level(cell);
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }
}
