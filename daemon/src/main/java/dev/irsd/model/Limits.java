package dev.irsd.model;

/** The largest problem that is accepted, and the checks that hold input to a range. */
public final class Limits {
  public static final int MAX_ANTENNAS = 128;
  public static final int MAX_RECEIVERS = 24;
  public static final int MAX_TILES = 4096;
  public static final int MAX_MODES = 4096;

  /** Receivers x tiles x modes x antennas: 16 MiB as complex64. */
  public static final int MAX_CHANNEL_VALUES = 1 << 21;

  public static final int MAX_ID_LENGTH = 64;

  /** Far above any physical channel, and far enough below overflow that squares are safe. */
  public static final double MAX_CHANNEL_MAGNITUDE = 1e12;

  private Limits() {}

  /** Refuses a shape past the limits. Call it before allocating for that shape. */
  public static void checkShape(long receivers, long tiles, long modes, long antennas) {
    checkCount("receivers", receivers, MAX_RECEIVERS);
    checkCount("tiles", tiles, MAX_TILES);
    checkCount("modes", modes, MAX_MODES);
    checkCount("antennas", antennas, MAX_ANTENNAS);
    long values = receivers * tiles * modes * antennas;
    if (values > MAX_CHANNEL_VALUES) {
      throw new InvalidInputException(
          "tiles",
          "receivers x tiles x modes x antennas is "
              + values
              + ", above the limit of "
              + MAX_CHANNEL_VALUES);
    }
  }

  public static void checkCount(String place, long count, long most) {
    if (count < 1 || count > most) {
      throw new InvalidInputException(place, "must number 1 to " + most + ", not " + count);
    }
  }

  /** Refuses a value outside the closed range, and NaN. */
  public static void checkRange(String place, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InvalidInputException(
          place, "must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
    }
  }

  public static void checkId(String place, String id) {
    if (id.isBlank() || id.length() > MAX_ID_LENGTH) {
      throw new InvalidInputException(place, "must have 1 to " + MAX_ID_LENGTH + " characters");
    }
    if (id.chars().anyMatch(Character::isISOControl)) {
      throw new InvalidInputException(place, "must not hold control characters");
    }
  }

  private static String plain(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e9;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
