package dev.irsd.instrument.internal.readings;

import dev.irsd.files.CsvText;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What all rows of a log share.
 *
 * @param plan the settings that decide which patterns are read, with no comma, semicolon or quote
 * @param codebook the fingerprint's hex digits
 */
public record LogHeading(
    String command,
    String plan,
    int columns,
    int rows,
    int phaseBits,
    int tilesAcross,
    int tilesDown,
    String codebook,
    List<String> receivers,
    boolean hasPhase) {
  public static final int VERSION = 1;

  /** Starts each cell of digits, so that no reader takes it for a number. */
  public static final String TEXT_MARK = "_";

  static final List<String> SHARED_COLUMNS =
      List.of(
          "version",
          "command",
          "plan",
          "columns",
          "rows",
          "phase_bits",
          "tiles_across",
          "tiles_down",
          "codebook");
  static final List<String> ROW_COLUMNS = List.of("kind", "step", "time_s", "modes", "pattern");
  static final String LEVEL_SUFFIX = "_db";
  static final String PHASE_SUFFIX = "_deg";
  static final String HELD_COLUMN = "held";

  public LogHeading {
    receivers = receivers.stream().map(CsvText::asText).map(String::strip).toList();
  }

  List<String> columnNames() {
    List<String> names = new ArrayList<>(SHARED_COLUMNS);
    names.addAll(ROW_COLUMNS);
    for (String receiver : receivers) {
      names.add(receiver + LEVEL_SUFFIX);
      if (hasPhase) {
        names.add(receiver + PHASE_SUFFIX);
      }
    }
    names.add(HELD_COLUMN);
    return names;
  }

  String headerLine() {
    return columnNames().stream()
        .map(name -> name.matches("[\\w.]+") ? name : '"' + name.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(",", "", "\n"));
  }

  String sharedCells() {
    return Stream.of(
            VERSION,
            command,
            plan,
            columns,
            rows,
            phaseBits,
            tilesAcross,
            tilesDown,
            TEXT_MARK + codebook)
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  /** Refuses to go on with this log in a run that has the given heading. */
  public void checkSuits(String place, LogHeading run) {
    check(place, "by", "irsd " + command, "irsd " + run.command);
    check(place, "on", surface(), run.surface());
    check(place, "with", measured(), run.measured());
    check(place, "with", "the settings \"" + plan + '"', "the settings \"" + run.plan + '"');
  }

  private String surface() {
    return String.format(
        Locale.ROOT,
        "%d x %d cells of %d bit in %d x %d tiles with codebook %s",
        columns,
        rows,
        phaseBits,
        tilesAcross,
        tilesDown,
        codebook);
  }

  private String measured() {
    return (hasPhase ? "levels and phases of " : "levels of ") + receivers;
  }

  private static void check(String place, String preposition, String logged, String present) {
    if (!logged.equalsIgnoreCase(present)) {
      throw new InvalidInputException(
          place,
          Spelling.printable(
              "was made "
                  + preposition
                  + " "
                  + logged
                  + ", so it cannot go on "
                  + preposition
                  + " "
                  + present));
    }
  }
}
