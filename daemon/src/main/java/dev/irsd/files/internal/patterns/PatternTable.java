package dev.irsd.files.internal.patterns;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.irsd.files.CsvText.Row;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finds the table of numbers in a text file that has no commas, or that has a title. */
public final class PatternTable {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final CharMatcher NEVER_IN_HEX = CharMatcher.anyOf("+-.\u2212ij");
  private static final List<String> LEVEL_DEGREES =
      List.of("0", "45", "90", "135", "180", "225", "270", "315", "360");

  private PatternTable() {}

  /**
   * Splits all lines at their spaces if one of them holds signs or phases. Spaces also group the
   * digits of hex, so a file that is all hex stays whole.
   */
  public static List<Row> splitPhases(List<Row> rows, Predicate<String> isHex) {
    if (rows.stream().allMatch(row -> isHex.test(row.cells().get(0)))
        || rows.stream().noneMatch(PatternTable::holdsSpacedPhases)) {
      return rows;
    }
    return rows.stream()
        .map(
            row ->
                holdsNumbers(row) || isHeader(row, rows) ? new Row(row.place(), words(row)) : row)
        .toList();
  }

  /** Leaves out the lines of plain words above a table. */
  public static List<Row> withoutTitle(List<Row> rows, Consumer<String> notes) {
    int titles = (int) rows.stream().takeWhile(PatternTable::isTitle).count();
    if (titles == rows.size() || rows.get(titles).cells().size() == 1) {
      return rows;
    }
    rows.subList(0, titles).forEach(row -> notes.accept(row.place() + ": taken as a title"));
    return rows.subList(titles, rows.size());
  }

  /** Whether the words are all phases that levels have, in whole degrees. */
  public static boolean areLevelDegrees(List<String> words) {
    return LEVEL_DEGREES.containsAll(words);
  }

  /** A line that is mostly numbers is a damaged pattern, which must not be dropped. */
  private static boolean isTitle(Row row) {
    String text = row.cells().get(0);
    return row.cells().size() == 1
        && !text.equalsIgnoreCase("pattern")
        && !text.equalsIgnoreCase("hex")
        && text.matches("(?s).*[\\p{L}&&[^a-fA-F]]{2}.*")
        && CharMatcher.inRange('0', '9').countIn(text)
            < text.chars().filter(Character::isLetter).count() * 2
        && 2 * words(row).stream().filter(word -> CellNumber.parse(word).isNumber()).count()
            <= words(row).size();
  }

  private static boolean isHeader(Row row, List<Row> rows) {
    return row.equals(rows.get(0))
        && row.cells().size() == 1
        && words(row).size() == words(rows.get(rows.size() - 1)).size();
  }

  private static boolean holdsSpacedPhases(Row row) {
    return holdsNumbers(row)
        && words(row).stream().allMatch(word -> CellNumber.parse(word).isNumber())
        && (NEVER_IN_HEX.matchesAnyOf(row.cells().get(0)) || areLevelDegrees(words(row)));
  }

  private static boolean holdsNumbers(Row row) {
    return row.cells().size() == 1
        && words(row).size() > 1
        && CellNumber.parse(words(row).get(0)).isNumber();
  }

  private static List<String> words(Row row) {
    return WORDS.splitToList(row.cells().get(0));
  }
}
