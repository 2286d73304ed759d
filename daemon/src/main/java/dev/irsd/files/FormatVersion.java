package dev.irsd.files;

import dev.irsd.model.InvalidInputException;

/** The check that every stored format makes of its version. */
public final class FormatVersion {
  private FormatVersion() {}

  public static void check(String place, long version, int newest) {
    if (version > newest) {
      throw new InvalidInputException(
          place, "version " + version + " needs a newer irsd; this one reads up to " + newest);
    }
    if (version < 1) {
      throw new InvalidInputException(place, "must be at least 1, not " + version);
    }
  }
}
