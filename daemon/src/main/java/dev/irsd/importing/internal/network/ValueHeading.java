package dev.irsd.importing.internal.network;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The heading of a column that holds one part of a trace: "S21(DB)" or "S21 Log Mag(dB)" from
 * Keysight, "db:Trc1_S21" from Rohde and Schwarz, or a script's "S21_dB".
 */
record ValueHeading(String trace, Part part) {
  private static final Pattern PART_FIRST = Pattern.compile("(?<part>[a-zA-Z]+):(?<trace>.+)");
  private static final Pattern PART_LAST =
      Pattern.compile(
          "(?i)(?<trace>.+?)([ _]+(log ?mag|lin|mag|magnitude|phase))?[ _(\\[]+(?<part>[a-z°º]+)[)\\]]?"
              + "(\\(U\\))?");

  enum Part {
    REAL("re|real"),
    IMAGINARY("im|imag|imaginary"),
    DECIBELS("db"),
    MAGNITUDE("mag|abs"),
    DEGREES("deg|degrees?|ang|°|º");

    private final Pattern words;

    Part(String words) {
      this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
    }
  }

  static Optional<ValueHeading> of(String heading) {
    for (Pattern form : new Pattern[] {PART_FIRST, PART_LAST}) {
      Matcher found = form.matcher(heading);
      if (heading.length() <= WrittenNumbers.LONGEST && found.matches()) {
        for (Part part : Part.values()) {
          // A script's "S21_ang" does not say that it is in degrees.
          boolean lacksUnit = form == PART_LAST && found.group("part").equalsIgnoreCase("ang");
          if (!lacksUnit && part.words.matcher(found.group("part")).matches()) {
            return Optional.of(new ValueHeading(found.group("trace"), part));
          }
        }
      }
    }
    return Optional.empty();
  }
}
