package dev.irsd.instrument.internal.readings;

import dev.irsd.files.CsvText;
import dev.irsd.files.FormatVersion;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A log as it was read, also after a crash or a spreadsheet. */
public record ReadingLog(LogHeading heading, List<LogRow> rows) {
  public static final int MAX_BYTES = 48 << 20;

  private static final int FIRST_ROW_COLUMN = LogHeading.SHARED_COLUMNS.size();
  private static final int FIRST_VALUE = FIRST_ROW_COLUMN + LogHeading.ROW_COLUMNS.size();

  /** Empty if the run ended before its first whole row. */
  public static Optional<ReadingLog> read(Path file) {
    String name = file.toString();
    return of(name, CsvText.rows(name, TextFiles.decode(name, bytesOf(file))));
  }

  static Optional<ReadingLog> of(String name, List<CsvText.Row> written) {
    if (written.isEmpty()) {
      throw new InvalidInputException(name, "is empty");
    }
    List<CsvText.Row> lines = LogColumns.inOrder(written);
    CsvText.Row header = lines.get(0);
    int width = header.cells().size();
    // A crash can cut the last line anywhere. Its reading is kept if only the last cell is missing.
    int end = lines.size();
    boolean isTorn = end > 1 && lines.get(end - 1).cells().size() < width;
    List<CsvText.Row> whole = lines.subList(1, isTorn ? end - 1 : end);
    if (whole.isEmpty()) {
      return Optional.empty();
    }
    checkWidth(whole.get(0), width);
    LogHeading heading = headingOf(header, whole.get(0));
    List<LogRow> rows = new ArrayList<>();
    for (CsvText.Row line : whole) {
      checkWidth(line, width);
      FormatVersion.check(line.place(), whole(line, 0), LogHeading.VERSION);
      headingOf(header, line).checkSuits(line.place(), heading);
      rows.add(rowOf(heading, line, held(line)));
    }
    CsvText.Row last = lines.get(end - 1);
    if (isTorn
        && last.cells().size() == width - 1
        && Double.isFinite(CsvText.number(last.cells().get(width - 2)))) {
      rows.add(rowOf(heading, last, false));
    }
    return Optional.of(new ReadingLog(heading, List.copyOf(rows)));
  }

  /** A power cut can leave zeros where the file's end was not yet written. */
  static byte[] bytesOf(Path file) {
    byte[] bytes = TextFiles.readBytes(file, MAX_BYTES);
    boolean isAsWritten = bytes.length > 1 && bytes[0] == 'v' && bytes[1] == 'e';
    int length = bytes.length;
    while (isAsWritten && bytes[length - 1] == 0) {
      length--;
    }
    return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
  }

  private static void checkWidth(CsvText.Row line, int width) {
    if (line.cells().size() != width) {
      throw new InvalidInputException(
          line.place(), "has " + line.cells().size() + " cells, but the header has " + width);
    }
  }

  private static LogHeading headingOf(CsvText.Row header, CsvText.Row line) {
    return new LogHeading(
        lowerCase(line, 1),
        lowerCase(line, 2),
        whole(line, 3),
        whole(line, 4),
        whole(line, 5),
        whole(line, 6),
        whole(line, 7),
        digits(line, 8).replace(LogHeading.TEXT_MARK, ""),
        LogColumns.receiversOf(header),
        LogColumns.hasPhase(header));
  }

  private static LogRow rowOf(LogHeading heading, CsvText.Row line, boolean held) {
    int stride = heading.hasPhase() ? 2 : 1;
    int end = FIRST_VALUE + stride * heading.receivers().size();
    List<Reading> readings = new ArrayList<>();
    boolean wasMissed = line.cells().subList(FIRST_VALUE, end).stream().allMatch(String::isEmpty);
    for (int at = FIRST_VALUE; at < end && !wasMissed; at += stride) {
      readings.add(
          new Reading(number(line, at), heading.hasPhase() ? number(line, at + 1) : Double.NaN));
    }
    String kind =
        Spelling.choose(
            line.place(),
            lowerCase(line, FIRST_ROW_COLUMN),
            Arrays.stream(LogRow.Kind.values()).map(LogRow.Kind::label).toList());
    return new LogRow(
        LogRow.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
        whole(line, FIRST_ROW_COLUMN + 1),
        number(line, FIRST_ROW_COLUMN + 2),
        digits(line, FIRST_ROW_COLUMN + 3),
        digits(line, FIRST_ROW_COLUMN + 4),
        readings,
        held);
  }

  private static boolean held(CsvText.Row line) {
    int column = line.cells().size() - 1;
    if (whole(line, column) > 1) {
      throw fault(line, column, "0 or 1");
    }
    return whole(line, column) == 1;
  }

  private static String lowerCase(CsvText.Row line, int column) {
    return line.cells().get(column).toLowerCase(Locale.ROOT);
  }

  private static String digits(CsvText.Row line, int column) {
    if (!lowerCase(line, column).matches("(_[_0-9a-f]+)?")) {
      throw fault(line, column, "digits after an underscore");
    }
    return lowerCase(line, column);
  }

  private static double number(CsvText.Row line, int column) {
    double value = CsvText.number(line.cells().get(column));
    if (!(Math.abs(value) < 1e12)) {
      throw fault(line, column, "a number");
    }
    return value;
  }

  private static int whole(CsvText.Row line, int column) {
    double value = number(line, column);
    if (value < 0 || value != (int) value) {
      throw fault(line, column, "a whole number");
    }
    return (int) value;
  }

  private static InvalidInputException fault(CsvText.Row line, int column, String wanted) {
    return new InvalidInputException(
        line.place(),
        "column "
            + (column + 1)
            + " must be "
            + wanted
            + ", not \""
            + Spelling.excerpt(line.cells().get(column))
            + '"');
  }
}
