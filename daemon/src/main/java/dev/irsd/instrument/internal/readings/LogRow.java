package dev.irsd.instrument.internal.readings;

import dev.irsd.instrument.internal.Reading;
import java.util.List;
import java.util.Locale;

/**
 * One reading in a log.
 *
 * @param timeS since 1970
 * @param modes each tile's mode after an underscore; empty where the pattern says the same
 * @param pattern the cells' levels in hex after an underscore; empty for cells of any phase
 * @param readings one for each receiver, or none if the instrument gave none
 * @param held whether the surface is known to have held the pattern throughout
 */
public record LogRow(
    Kind kind,
    int step,
    double timeS,
    String modes,
    String pattern,
    List<Reading> readings,
    boolean held) {
  /** What a reading was taken for. */
  public enum Kind {
    START,
    STEP,
    BEST;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Rounds to the log's four decimals, which a spreadsheet keeps. A run works with these values, so
   * that a resumed one sees the same bits.
   */
  public LogRow {
    readings =
        readings.stream()
            .map(one -> new Reading(rounded(one.levelDb()), rounded(one.phaseDeg())))
            .toList();
  }

  public LogRow withHeld(boolean wasHeld) {
    return new LogRow(kind, step, timeS, modes, pattern, readings, wasHeld);
  }

  public boolean counts() {
    return held && !readings.isEmpty();
  }

  /** All but the last cell, which is known only later. */
  String opening(LogHeading heading) {
    StringBuilder line = new StringBuilder(heading.sharedCells());
    line.append(
        String.format(
            Locale.ROOT, ",%s,%d,%.3f,%s,%s,", kind.label(), step, timeS, modes, pattern));
    for (int i = 0; i < heading.receivers().size(); i++) {
      line.append(readings.isEmpty() ? "" : decimal(readings.get(i).levelDb())).append(',');
      if (heading.hasPhase()) {
        line.append(readings.isEmpty() ? "" : decimal(readings.get(i).phaseDeg())).append(',');
      }
    }
    return line.toString();
  }

  static String ending(boolean held) {
    return held ? "1\n" : "0\n";
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4 + 0.0;
  }
}
