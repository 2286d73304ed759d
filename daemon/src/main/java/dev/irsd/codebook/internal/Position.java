package dev.irsd.codebook.internal;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;

/**
 * A place before the surface, from its centre. For someone who faces the surface, x points to the
 * right, y up, and z at them.
 */
public record Position(double xM, double yM, double zM) {
  private static final double NEAREST_M = 1e-3;
  private static final double FARTHEST_M = 1e6;

  /** Refuses a place that no cell can see, under the given name. */
  public static Position checked(String place, double xM, double yM, double zM) {
    for (double coordinateM : new double[] {xM, yM, zM}) {
      Limits.checkRange(place, coordinateM, -FARTHEST_M, FARTHEST_M);
    }
    if (zM < NEAREST_M) {
      throw new InvalidInputException(
          place,
          "must lie in front of the surface: z is the distance from its plane, at least "
              + NEAREST_M
              + " m, not "
              + zM);
    }
    return new Position(xM, yM, zM);
  }

  double distanceM(double cellXM, double cellYM) {
    return Math.sqrt((xM - cellXM) * (xM - cellXM) + (yM - cellYM) * (yM - cellYM) + zM * zM);
  }
}
