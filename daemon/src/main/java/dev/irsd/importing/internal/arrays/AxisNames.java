package dev.irsd.importing.internal.arrays;

import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.util.List;
import java.util.Locale;

/** The axes that have a meaning. An axis of any other name is spare. */
final class AxisNames {
  static final String SLOT = "slot";
  static final String RECEIVER = "receiver";
  static final String TILE = "tile";
  static final String MODE = "mode";
  static final String CELL = "cell";
  static final String ANTENNA = "antenna";
  static final List<String> OF_ONE_PROBLEM = List.of(RECEIVER, TILE, MODE, CELL, ANTENNA);
  static final List<String> KNOWN = List.of(SLOT, RECEIVER, TILE, MODE, CELL, ANTENNA);

  private AxisNames() {}

  /** Takes any letter case, and the plurals of known axes. */
  static String parse(String flag, String written) {
    String name = written.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    if (!name.matches("\\p{L}[\\p{L}\\p{N}_]{0,31}")) {
      throw new InvalidInputException(
          flag,
          "\""
              + Spelling.excerpt(written)
              + "\" cannot name an axis; use a letter and then up to 31 letters, digits or _");
    }
    String singular = name.replaceFirst("s$", "");
    return KNOWN.contains(singular) ? singular : name;
  }
}
