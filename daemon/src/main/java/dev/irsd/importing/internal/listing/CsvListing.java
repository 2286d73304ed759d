package dev.irsd.importing.internal.listing;

import static java.util.stream.Collectors.joining;

import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lists a table's columns, and tells a log of patterns and power from a table of channels. */
public final class CsvListing {
  public static final String POWER_LOG_ADVICE =
      "looks like a log of patterns and power, which holds no channels; irsd fit reads it";

  private static final int MAX_BYTES = 48 << 20;
  private static final int MOST_LINES_READ = 200;
  private static final int MOST_LISTED = 60;

  /** Hex with a letter in it, or a string of bits: neither passes for an index or a frequency. */
  private static final String PATTERN =
      "(?i)#?0x[0-9a-f]+|[01]{12,}|(?=.*[a-f])[0-9a-f]{4,}|[0-9]{16,}";

  private final List<List<String>> rows;

  private CsvListing(Path file) {
    String start =
        TextFiles.read(file, MAX_BYTES)
            .lines()
            .limit(MOST_LINES_READ)
            .collect(joining("\n"))
            // numpy.savetxt writes the header as a comment.
            .replaceFirst("(?m)^# ?(?=.*[,;\t].*\n[^#])", "");
    rows = CsvText.rows(file.toString(), start).stream().map(CsvText.Row::cells).toList();
  }

  public static Listing of(Path file) {
    CsvListing table = new CsvListing(file);
    List<String> lines = new ArrayList<>();
    List<String> header = table.header();
    if (header.isEmpty()) {
      lines.add(file + " has no header.");
    } else {
      lines.add(file + " has the columns:");
      header.stream().limit(MOST_LISTED).forEach(name -> lines.add("  " + Spelling.excerpt(name)));
      if (header.size() > MOST_LISTED) {
        lines.add("  and " + (header.size() - MOST_LISTED) + " more");
      }
    }
    return new Listing(lines, List.of());
  }

  /** False for a pipe, which cannot be read again, and for what is no table. */
  public static boolean isPowerLog(Path file) {
    try {
      return Files.isRegularFile(file) && new CsvListing(file).logsPatterns();
    } catch (InvalidInputException noTable) {
      return false;
    }
  }

  /** The first of the widest rows, unless it holds a number or a pattern. */
  private List<String> header() {
    int width = rows.stream().mapToInt(List::size).max().orElse(0);
    return rows.stream()
        .filter(row -> row.size() == width)
        .limit(1)
        .filter(
            row ->
                row.stream().noneMatch(cell -> isNumber(cell) || cell.matches("\\p{XDigit}{12,}")))
        .findFirst()
        .orElse(List.of());
  }

  private boolean logsPatterns() {
    List<String> header = header();
    if (header.stream().anyMatch(name -> name.matches("(?i)(receiver|tile|mode|antenna)"))) {
      return false;
    }
    return (header.stream().anyMatch(name -> name.matches("(?i)patterns?|hex"))
            && header.stream().anyMatch(name -> name.matches("(?i).*(db|power|rss).*")))
        || 2 * rows.stream().filter(CsvListing::isPatternAndPower).count() > rows.size();
  }

  private static boolean isPatternAndPower(List<String> row) {
    return row.stream().anyMatch(CsvListing::isPattern)
        && row.stream().anyMatch(cell -> isNumber(cell) && !isPattern(cell));
  }

  private static boolean isPattern(String cell) {
    return cell.matches(PATTERN) && !cell.matches("(?i)\\d{1,3}e\\d{1,2}");
  }

  private static boolean isNumber(String cell) {
    return !Double.isNaN(CsvText.number(cell));
  }
}
