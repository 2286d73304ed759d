package dev.irsd.instrument.internal.readings;

import dev.irsd.files.CsvText;
import dev.irsd.files.FormatVersion;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Finds a log's columns by name, since a spreadsheet's user may move them or add others. */
final class LogColumns {
  private LogColumns() {}

  /** Whether this is the header of a log that irsd wrote. */
  static boolean isOwnHeader(CsvText.Row line) {
    return line.cells().stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList()
        .containsAll(List.of("version", "command", "plan"));
  }

  /** The header and the rows, with the log's own columns alone and in their written order. */
  static List<CsvText.Row> inOrder(List<CsvText.Row> lines) {
    CsvText.Row header = lines.get(0);
    List<String> found =
        header.cells().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    // A newer version may have other columns, so it is named before any is missed.
    if (lines.size() > 1
        && found.get(0).equals("version")
        && lines.get(1).cells().get(0).matches("\\d{1,9}")) {
      FormatVersion.check(
          lines.get(1).place(), Long.parseLong(lines.get(1).cells().get(0)), LogHeading.VERSION);
    }
    List<Integer> places = new ArrayList<>();
    for (String name :
        new LogHeading("", "", 0, 0, 0, 0, 0, "", receiversOf(header), hasPhase(header))
            .columnNames()) {
      String key = name.toLowerCase(Locale.ROOT);
      int count = Collections.frequency(found, key);
      // Receivers' names may differ in their letter case alone.
      if (count == 0 || (count > 1 && Collections.frequency(header.cells(), name) != 1)) {
        throw new InvalidInputException(
            header.place(),
            "is no log of readings: it needs one column \""
                + Spelling.excerpt(name)
                + "\", and has "
                + count);
      }
      places.add(count == 1 ? found.indexOf(key) : header.cells().indexOf(name));
    }
    return lines.stream().map(line -> select(line, places, found.size())).toList();
  }

  private static CsvText.Row select(CsvText.Row line, List<Integer> places, int width) {
    if (line.cells().size() > width) {
      throw new InvalidInputException(
          line.place(), "has " + line.cells().size() + " cells, but the header has " + width);
    }
    List<String> cells =
        places.stream().map(at -> at < line.cells().size() ? line.cells().get(at) : "").toList();
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return new CsvText.Row(line.place(), cells.subList(0, end));
  }

  static List<String> receiversOf(CsvText.Row header) {
    return header.cells().stream()
        .filter(name -> name.toLowerCase(Locale.ROOT).endsWith(LogHeading.LEVEL_SUFFIX))
        .map(name -> name.substring(0, name.length() - LogHeading.LEVEL_SUFFIX.length()))
        .toList();
  }

  static boolean hasPhase(CsvText.Row header) {
    return header.cells().stream()
        .anyMatch(name -> name.toLowerCase(Locale.ROOT).endsWith(LogHeading.PHASE_SUFFIX));
  }
}
