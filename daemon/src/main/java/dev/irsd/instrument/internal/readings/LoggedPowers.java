package dev.irsd.instrument.internal.readings;

import dev.irsd.files.CsvText;
import dev.irsd.files.CsvText.Row;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where a lab's log has its powers, and in which units. */
record LoggedPowers(LabTable table, List<Integer> columns, List<PowerUnit> units) {
  private static final Set<String> POWER_WORDS =
      Set.of("power", "pwr", "rss", "rssi", "rsrp", "level", "reading");
  private static final Set<String> OTHER_WORDS =
      Set.of("time", "timestamp", "index", "step", "unnamed", "freq", "frequency", "angle", "deg");
  private static final Pattern NO_READING =
      Pattern.compile("(?i)|[-+]?(nan|inf|infinity)|#?n/?a|<na>|none|null");

  /** Fewer rows than this can rise by chance. */
  private static final int ROWS_OF_A_CLOCK = 8;

  static LoggedPowers find(LabTable table, List<Integer> taken, LogAnswers answers) {
    List<Integer> columns =
        answers.powerColumns().isEmpty()
            ? List.of(onlyPower(table, new HashSet<>(taken)))
            : answers.powerColumns().stream()
                .map(written -> table.column("--power", written))
                .distinct()
                .toList();
    Limits.checkCount("--power", columns.size(), Limits.MAX_RECEIVERS);
    if (columns.stream().anyMatch(taken::contains)) {
      throw new InvalidInputException("--power", "names a column of the patterns");
    }
    return new LoggedPowers(
        table, columns, columns.stream().map(column -> unitOf(table, column, answers)).toList());
  }

  List<String> receivers() {
    return columns.stream()
        .map(at -> table.heading(at).isEmpty() ? String.valueOf(at + 1) : table.heading(at))
        .toList();
  }

  /** Not finite where the row has no reading. */
  double[] levelsDbOf(Row row) {
    double[] levelsDb = new double[columns.size()];
    for (int i = 0; i < levelsDb.length; i++) {
      String cell = LabTable.cell(row, columns.get(i));
      double value = CsvText.number(cell);
      if (Double.isNaN(value) && !NO_READING.matcher(cell).matches()) {
        throw new InvalidInputException(
            row.place(),
            table.describe(columns.get(i))
                + " must be a number, not \""
                + Spelling.excerpt(cell)
                + '"');
      }
      levelsDb[i] = units.get(i).toDbm(value);
    }
    return levelsDb;
  }

  private static int onlyPower(LabTable table, Set<Integer> taken) {
    List<Integer> columns =
        IntStream.range(0, table.width())
            .filter(at -> !taken.contains(at))
            .filter(at -> table.mostly(at, cell -> !Double.isNaN(CsvText.number(cell))))
            .filter(at -> isNamedPower(table, at) || !hasWord(table, at, OTHER_WORDS))
            .boxed()
            .toList();
    if (columns.isEmpty()) {
      throw new InvalidInputException(
          table.name(), "has patterns, but no column of plain numbers that could be their powers");
    }
    columns = preferring(columns, at -> Arrays.stream(values(table, at)).distinct().count() > 1);
    columns = preferring(columns, at -> isNamedPower(table, at));
    columns = preferring(columns, at -> !isClock(values(table, at)));
    if (columns.size() > 1) {
      boolean mayBeSplit =
          table.header().isEmpty()
              && columns.contains(table.width() - 2)
              && table.mostly(table.width() - 2, cell -> cell.matches("-?\\d+"))
              && table.mostly(table.width() - 1, cell -> cell.matches("\\d+([eE]-\\d+)?"));
      throw new InvalidInputException(
          table.name(),
          "the power could be in "
              + table.describe(columns)
              + "; give --power with a name or a number, or with several for several receivers"
              + (mayBeSplit ? ". Decimal commas need semicolons between the columns" : ""));
    }
    return columns.get(0);
  }

  private static List<Integer> preferring(List<Integer> columns, Predicate<Integer> test) {
    List<Integer> passing = columns.stream().filter(test).toList();
    return passing.isEmpty() ? columns : passing;
  }

  private static boolean isNamedPower(LabTable table, int column) {
    return hasWord(table, column, POWER_WORDS) || PowerUnit.among(table.words(column)).isPresent();
  }

  private static boolean hasWord(LabTable table, int column, Set<String> words) {
    return table.words(column).stream().anyMatch(words::contains);
  }

  /** A time, or a count of the rows. */
  private static boolean isClock(double[] values) {
    return IntStream.range(1, values.length).allMatch(at -> values[at] == values[0] + at)
        || (values.length >= ROWS_OF_A_CLOCK
            && values[0] >= 0
            && IntStream.range(1, values.length).allMatch(at -> values[at] >= values[at - 1]));
  }

  private static PowerUnit unitOf(LabTable table, int column, LogAnswers answers) {
    double[] values = values(table, column);
    boolean isNegative = 2 * Arrays.stream(values).filter(one -> one <= -1).count() > values.length;
    Optional<PowerUnit> stated =
        Optional.ofNullable(answers.unit()).or(() -> PowerUnit.among(table.words(column)));
    if (stated.isEmpty() && !isNegative) {
      throw new InvalidInputException(
          table.name(),
          table.describe(column)
              + " could be in dBm or in watts; give --unit with one of "
              + Arrays.toString(PowerUnit.values()).toLowerCase(Locale.ROOT));
    }
    PowerUnit unit = stated.orElse(PowerUnit.DBM);
    if (unit.isLinear() && isNegative) {
      throw new InvalidInputException(
          table.name(),
          table.describe(column)
              + " is negative, so it is not in "
              + unit.label()
              + "; give --unit dbm");
    }
    answers.notes().accept(table.describe(column) + " was taken as the power, in " + unit.label());
    return unit;
  }

  private static double[] values(LabTable table, int column) {
    return table.rows().stream()
        .mapToDouble(row -> CsvText.number(LabTable.cell(row, column)))
        .filter(Double::isFinite)
        .toArray();
  }
}
