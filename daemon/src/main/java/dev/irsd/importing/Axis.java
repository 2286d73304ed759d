package dev.irsd.importing;

import dev.irsd.files.Spelling;
import java.util.Arrays;
import java.util.Locale;

/** What an index of a channel counts. */
public enum Axis {
  /** One problem for each. */
  SLOT,
  RECEIVER,
  TILE,
  MODE,
  ANTENNA;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Takes plurals too. */
  public static Axis named(String place, String written) {
    String name =
        Spelling.choose(
            place,
            written.strip().replaceFirst("[sS]$", ""),
            Arrays.stream(values()).map(Axis::label).toList());
    return valueOf(name.toUpperCase(Locale.ROOT));
  }
}
