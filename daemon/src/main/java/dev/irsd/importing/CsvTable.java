package dev.irsd.importing;

import com.google.common.base.CharMatcher;
import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A CSV file's rows under its header, which is the first row that a test accepts. */
record CsvTable(String place, List<String> header, List<CsvText.Row> rows) {
  private static final int MAX_BYTES = 24 << 20;
  private static final int MAX_CELLS = 2_000_000;
  private static final int MOST_TITLE_ROWS = 30;

  static CsvTable read(Path file, Predicate<String> isHeading) {
    String text = TextFiles.read(file, MAX_BYTES);
    if (CharMatcher.anyOf(",;\t|\n").countIn(text) > MAX_CELLS) {
      throw new InvalidInputException(
          file.toString(), "has more than " + MAX_CELLS + " cells; save it as .mat or .npz");
    }
    // numpy.savetxt writes the header as a comment.
    return under(CsvText.rows(file.toString(), text), isHeading)
        .or(
            () ->
                under(
                    CsvText.rows(
                        file.toString(), text.replaceFirst("(?m)^# ?(?=.*[,;\t].*\n[^#])", "")),
                    isHeading))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    file.toString(),
                    "has no header with a column named receiver, tile, mode or antenna; say which is which with --column, as in --column mode=state"));
  }

  private static Optional<CsvTable> under(List<CsvText.Row> rows, Predicate<String> isHeading) {
    return IntStream.range(0, Math.min(rows.size(), MOST_TITLE_ROWS))
        .filter(
            index ->
                rows.get(index).cells().size() > 2
                    && rows.get(index).cells().stream().anyMatch(isHeading))
        .boxed()
        .findFirst()
        .map(
            index ->
                new CsvTable(
                    rows.get(index).place(),
                    rows.get(index).cells(),
                    rows.stream()
                        .skip(index)
                        .filter(row -> !row.cells().equals(rows.get(index).cells()))
                        .toList()));
  }

  /** The one column that passes the test, or -1. */
  int find(Predicate<String> test) {
    int[] found =
        IntStream.range(0, header.size()).filter(column -> test.test(header.get(column))).toArray();
    if (found.length > 1) {
      throw new InvalidInputException(place, "has two columns for \"" + name(found[0]) + "\"");
    }
    return found.length == 0 ? -1 : found[0];
  }

  int column(String name) {
    int column = find(name.strip()::equalsIgnoreCase);
    if (column < 0) {
      throw new InvalidInputException(
          place, "has no column \"" + Spelling.excerpt(name) + "\", but " + names());
    }
    return column;
  }

  String name(int column) {
    return Spelling.excerpt(header.get(column));
  }

  List<String> names() {
    return IntStream.range(0, header.size()).mapToObj(this::name).toList();
  }

  static String cell(CsvText.Row row, int column) {
    return column >= 0 && column < row.cells().size() ? row.cells().get(column) : "";
  }

  double number(CsvText.Row row, int column) {
    double value = CsvText.number(cell(row, column));
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(
          row.place() + ": " + name(column),
          "must be a number, not \"" + Spelling.excerpt(cell(row, column)) + "\"");
    }
    return value;
  }
}
