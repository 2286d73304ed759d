package dev.irsd.importing;

import dev.irsd.files.Spelling;
import dev.irsd.importing.internal.numbers.PairFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** How two columns make a complex number, and the endings by which their names say so. */
public enum Units {
  RE_IM("re|real", "im|imag|imaginary"),
  DB_DEG("db", "deg|degree|degrees|°"),
  DB_RAD("db", "rad|radian|radians"),
  MAG_DEG("mag|magnitude|abs", "deg|degree|degrees|°"),
  MAG_RAD("mag|magnitude|abs", "rad|radian|radians");

  private final Pattern firstName;
  private final Pattern secondName;

  Units(String firstEndings, String secondEndings) {
    this.firstName = endingIn(firstEndings);
    this.secondName = endingIn(secondEndings);
  }

  public static Units named(String place, String written) {
    return valueOf(
        Spelling.choose(place, written, labels()).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  static List<String> labels() {
    return Arrays.stream(values()).map(Units::label).toList();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  boolean isNamedBy(String first, String second) {
    return firstName.matcher(first).matches() && secondName.matcher(second).matches();
  }

  /** Decibels are 20 log10 of the amplitude, as a network analyser gives them. */
  void write(double first, double second, double[] parts, int at) {
    switch (this) {
      case RE_IM -> PairFormat.RI.write(first, second, parts, at);
      case DB_DEG -> PairFormat.DB.write(first, second, parts, at);
      case DB_RAD -> PairFormat.DB.writeInRadians(first, second, parts, at);
      case MAG_DEG -> PairFormat.MA.write(first, second, parts, at);
      case MAG_RAD -> PairFormat.MA.writeInRadians(first, second, parts, at);
    }
  }

  private static Pattern endingIn(String endings) {
    return Pattern.compile("(.*[^a-z])?(" + endings + ")[)\\]]?", Pattern.CASE_INSENSITIVE);
  }
}
