package dev.irsd.files;

import dev.irsd.model.InvalidInputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps a user who wrote a name that does not exist. */
public final class Spelling {
  private static final int LONGEST_WORTH_COMPARING = 100;

  private Spelling() {}

  /** The known name that was meant, whatever the letter case, and with "-" for "_". */
  public static String choose(String place, String written, Collection<String> known) {
    String typed = written.strip().replace('-', '_');
    for (String name : known) {
      if (name.replace('-', '_').equalsIgnoreCase(typed)) {
        return name;
      }
    }
    throw new InvalidInputException(
        place, "\"" + excerpt(written) + "\" is not known; " + hint(written, known));
  }

  /** A user's text, cut short and without control characters, for one line of a terminal. */
  public static String excerpt(String written) {
    String start =
        written.length() > LONGEST_WORTH_COMPARING
            ? written.substring(0, LONGEST_WORTH_COMPARING) + "..."
            : written;
    return printable(start);
  }

  /** A user's text with a question mark for each character that could steer a terminal. */
  public static String printable(String written) {
    return written.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  /** Suggests the nearest known name, or lists them all when none is near. */
  public static String hint(String written, Collection<String> known) {
    String typed =
        written
            .substring(0, Math.min(written.length(), LONGEST_WORTH_COMPARING))
            .toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(name -> distance(typed, name)))
        .filter(name -> distance(typed, name) <= Math.max(2, typed.length() / 3))
        .filter(name -> distance(typed, name) < name.length())
        // Another number is another thing, and no slip of the finger.
        .filter(name -> !name.replaceAll("\\d+", "0").equals(typed.replaceAll("\\d+", "0")))
        .map(name -> "did you mean \"" + name + "\"?")
        .orElse("expected one of: " + String.join(", ", known));
  }

  /** A name that lacks only its unit, such as "deadline" for "deadline_ms", is near. */
  private static int distance(String typed, String name) {
    return name.startsWith(typed + "_")
        ? 1
        : LevenshteinDistance.getDefaultInstance().apply(typed, name);
  }
}
