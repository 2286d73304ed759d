package dev.irsd.importing.internal.network;

import dev.irsd.model.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The points of a sweep, which rise. */
final class Frequencies {
  private static final Map<String, Double> UNITS_HZ =
      Map.of("hz", 1.0, "khz", 1e3, "mhz", 1e6, "ghz", 1e9, "thz", 1e12);

  /** Covers the rounding of a point that is printed to ten digits. */
  private static final double RELATIVE_TOLERANCE = 1e-9;

  private final double[] pointsHz;

  Frequencies(double[] pointsHz) {
    this.pointsHz = pointsHz;
  }

  static @Nullable Double unitHz(String unit) {
    return UNITS_HZ.get(unit.toLowerCase(Locale.ROOT));
  }

  static boolean isPossible(double frequencyHz) {
    return frequencyHz >= 0 && Double.isFinite(frequencyHz);
  }

  /** The number to give to --frequency-ghz. */
  static String inGhz(double frequencyHz) {
    return new BigDecimal(frequencyHz / 1e9, new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }

  int count() {
    return pointsHz.length;
  }

  double hz(int point) {
    return pointsHz[point];
  }

  boolean matches(Frequencies other) {
    int point = 0;
    while (point < Math.min(count(), other.count()) && isAt(point, other.hz(point))) {
      point++;
    }
    return point == count() && point == other.count();
  }

  /** The point at this frequency. Nothing is interpolated, since phase may turn between points. */
  int find(String place, double wantedHz) {
    int found = Arrays.binarySearch(pointsHz, wantedHz);
    if (found >= 0) {
      return found;
    }
    int above = Math.min(-found - 1, count() - 1);
    int below = Math.max(-found - 2, 0);
    int nearest = wantedHz - hz(below) < hz(above) - wantedHz ? below : above;
    if (isAt(nearest, wantedHz)) {
      return nearest;
    }
    throw new InvalidInputException(
        place,
        "has no point at "
            + inGhz(wantedHz)
            + " GHz; "
            + (below == above
                ? "the nearest is " + inGhz(hz(below)) + " GHz, and it has " + this
                : "its neighbours are " + inGhz(hz(below)) + " and " + inGhz(hz(above)) + " GHz"));
  }

  private boolean isAt(int point, double frequencyHz) {
    return Math.abs(hz(point) - frequencyHz) <= RELATIVE_TOLERANCE * frequencyHz;
  }

  @Override
  public String toString() {
    return count() == 1
        ? "one frequency, " + inGhz(hz(0)) + " GHz"
        : count() + " frequencies from " + inGhz(hz(0)) + " to " + inGhz(hz(count() - 1)) + " GHz";
  }
}
