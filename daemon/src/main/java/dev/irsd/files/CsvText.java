package dev.irsd.files;

import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits CSV as spreadsheets save it: with commas, semicolons or tabs, and with blank lines. */
public final class CsvText {
  private static final Pattern SEPARATOR_HINT =
      Pattern.compile("\\A\"?sep=(.)\"?\n", Pattern.CASE_INSENSITIVE);
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** A row that starts with hex, or with a spreadsheet's error such as #REF!, is data. */
  private static final Pattern COMMENT =
      Pattern.compile("(?m)^#(?!0[xX]|[\\p{Lu}/0¡¿]+[!?]|(N/A|NV|N/D|#+)[,;\t]|N/A$).*");

  private CsvText() {}

  /** A line's trimmed cells, without the empty ones at its end. */
  public record Row(String place, List<String> cells) {}

  /** Leaves out empty rows, and comments, which start with a hash. */
  public static List<Row> rows(String name, String text) {
    Matcher hint = SEPARATOR_HINT.matcher(text);
    boolean hinted = hint.find();
    // Blanked and not removed, so that lines keep their numbers.
    String body = COMMENT.matcher(hinted ? text.substring(hint.end() - 1) : text).replaceAll("");
    char separator = hinted ? hint.group(1).charAt(0) : separatorOf(body);
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setIgnoreEmptyLines(false)
            .get();
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(body, format)) {
      for (CSVRecord record : parser) {
        List<String> cells =
            new ArrayList<>(record.stream().map(CharMatcher.whitespace()::trimFrom).toList());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          rows.add(new Row(name + ":" + parser.getCurrentLineNumber(), cells));
        }
      }
    } catch (IOException | UncheckedIOException | IllegalArgumentException fault) {
      throw new InvalidInputException(
          name, "is not valid CSV: " + Throwables.getRootCause(fault).getMessage());
    }
    return rows;
  }

  /** A cell's number, with a decimal point or comma; NaN if it is none. */
  public static double number(String cell) {
    String plain = cell.replace(',', '.').replace('\u2212', '-');
    return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
  }

  /** A user's text for a cell, which a spreadsheet will not take for a formula. */
  public static String asText(String written) {
    String printable = Spelling.printable(written);
    return printable.matches("\\s*[-=+@].*") ? "'" + printable : printable;
  }

  /** A comma comes last, because beside another separator it is a decimal mark. */
  private static char separatorOf(String text) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).limit(50).toList();
    for (char separator : new char[] {';', '\t', '|'}) {
      if (2 * lines.stream().filter(line -> line.strip().indexOf(separator) >= 0).count()
          > lines.size()) {
        return separator;
      }
    }
    return ',';
  }
}
