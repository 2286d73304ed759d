package dev.irsd.sim.channel.internal;

/** Where a receiver may be. The base station is at the origin, and the surface on the x axis. */
enum ReceiverZone {
  /** A sector of 120 degrees that reaches the surface. */
  SECTOR,
  /** A half disc in front of the surface. */
  CHARGING;

  static final double SURFACE_X_M = 10;
  static final double CHARGING_RADIUS_M = 2;

  boolean contains(double xM, double yM) {
    return switch (this) {
      case SECTOR -> StrictMath.hypot(xM, yM) <= Math.min(SURFACE_X_M, 2 * xM);
      case CHARGING ->
          xM <= SURFACE_X_M && StrictMath.hypot(xM - SURFACE_X_M, yM) <= CHARGING_RADIUS_M;
    };
  }
}
