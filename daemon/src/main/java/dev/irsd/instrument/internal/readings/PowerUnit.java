package dev.irsd.instrument.internal.readings;

import dev.irsd.model.Decibels;
import java.util.List;
import java.util.Optional;

/** The unit of a column of powers. */
public enum PowerUnit {
  DBM("dBm", Double.NaN, "dbm", "db"),
  DBW("dBW", Double.NaN, "dbw"),
  W("watts", 1e3, "w", "watt", "watts"),
  MW("milliwatts", 1, "mw", "milliwatt", "milliwatts"),
  UW("microwatts", 1e-3, "uw", "\u00b5w", "\u03bcw"),
  NW("nanowatts", 1e-6, "nw");

  private final String label;
  private final double milliwatts;
  private final String spellings;

  PowerUnit(String label, double milliwatts, String... spellings) {
    this.label = label;
    this.milliwatts = milliwatts;
    this.spellings = String.join("|", spellings);
  }

  /** The unit that one of these lower-case words names. */
  static Optional<PowerUnit> among(List<String> words) {
    for (PowerUnit unit : values()) {
      if (words.stream().anyMatch(word -> word.matches(unit.spellings))) {
        return Optional.of(unit);
      }
    }
    return Optional.empty();
  }

  String label() {
    return label;
  }

  boolean isLinear() {
    return !Double.isNaN(milliwatts);
  }

  /** Not finite for watts that are not above zero. */
  double toDbm(double value) {
    return isLinear() ? Decibels.fromRatio(value * milliwatts) : value + (this == DBW ? 30 : 0);
  }
}
