package dev.irsd.sim.channel.internal;

import dev.irsd.codebook.Propagation;
import dev.irsd.codebook.Propagation.Bearing;
import dev.irsd.codebook.Propagation.Direct;
import dev.irsd.codebook.Propagation.Gain;
import dev.irsd.codebook.Propagation.Outgoing;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * One receiver's place and paths. A step turns each path's phase by its length along that path, and
 * swings the bearings at the surface by its length over the distance.
 */
final class MovingReceiver {
  private final ReceiverZone zone;
  private final Random random;
  private final double shadowingDb;
  private final double reflectedLossDb;

  /** Places are drawn in the paper's zone, and lie this many times as far from the surface. */
  private final double stretch;

  private final List<Ray> direct = new ArrayList<>();
  private final List<Ray> reflected = new ArrayList<>();
  private double xM;
  private double yM;
  private double headingRad;
  private double blockageDb;

  private static final class Ray {
    final double fading;
    final double arrivalRad;
    final double departureRad;
    double phaseRad;
    Bearing bearing;

    Ray(Random random) {
      fading = Scattering.fading(random);
      phaseRad = Scattering.angleRad(random);
      arrivalRad = Scattering.angleRad(random);
      departureRad = Scattering.departureRad(random);
      bearing = Scattering.bearing(random);
    }

    double phaseAfterRad(double lengthM, double headingRad) {
      double along = StrictMath.cos(headingRad - arrivalRad);
      return phaseRad + 2 * Math.PI * lengthM * along / Scattering.WAVELENGTH_M;
    }

    void step(double lengthM, double headingRad, double distanceM) {

      double across = StrictMath.sin(headingRad - arrivalRad);
      phaseRad = phaseAfterRad(lengthM, headingRad);
      double swingRad = lengthM * across / Math.max(1, distanceM);
      bearing = new Bearing(bearing.thetaRad(), (bearing.phiRad() + swingRad) % (2 * Math.PI));
    }
  }

  MovingReceiver(ReceiverZone zone, Surroundings surroundings, Random random) {
    this.zone = zone;
    this.random = random;
    boolean harvests = zone == ReceiverZone.CHARGING;
    shadowingDb = surroundings.directShadowingDb();
    reflectedLossDb = harvests ? surroundings.harvesterLossDb() : 0;
    stretch = harvests ? surroundings.harvesterRadiusM() / ReceiverZone.CHARGING_RADIUS_M : 1;
    do {
      xM = ReceiverZone.SURFACE_X_M * random.nextDouble();
      yM = ReceiverZone.SURFACE_X_M * (2 * random.nextDouble() - 1);
    } while (!zone.contains(xM, yM));
    headingRad = Scattering.angleRad(random);
    for (int path = 0; path < Scattering.PATHS; path++) {
      direct.add(new Ray(random));
      reflected.add(new Ray(random));
    }
  }

  /** At the zone's edge, it turns instead. */
  void walk(double lengthM) {
    double nextXM = xM + lengthM * StrictMath.cos(headingRad);
    double nextYM = yM + lengthM * StrictMath.sin(headingRad);
    if (!zone.contains(nextXM, nextYM)) {
      headingRad = Scattering.angleRad(random);
      return;
    }
    xM = nextXM;
    yM = nextYM;
    direct.forEach(ray -> ray.step(lengthM, headingRad, toBaseM()));
    reflected.forEach(ray -> ray.step(lengthM, headingRad, toSurfaceM()));
  }

  void block(double lossDb) {
    blockageDb = lossDb;
  }

  /** With each phase as it will be after a further step of this length. */
  Propagation.Link link(double stepM) {
    double directSize =
        Scattering.amplitude(toBaseM(), Scattering.BASE_ANTENNA_GAIN_DB - shadowingDb - blockageDb);
    double reflectedSize = Scattering.amplitude(toSurfaceM(), -reflectedLossDb - blockageDb);
    return new Propagation.Link(
        direct.stream()
            .map(
                ray ->
                    new Direct(
                        Gain.polar(directSize * ray.fading, ray.phaseAfterRad(stepM, headingRad)),
                        ray.departureRad))
            .toList(),
        reflected.stream()
            .map(
                ray ->
                    new Outgoing(
                        Gain.polar(
                            reflectedSize * ray.fading, ray.phaseAfterRad(stepM, headingRad)),
                        ray.bearing))
            .toList());
  }

  private double toBaseM() {
    return StrictMath.hypot(xM + (stretch - 1) * (xM - ReceiverZone.SURFACE_X_M), stretch * yM);
  }

  private double toSurfaceM() {
    return stretch * StrictMath.hypot(xM - ReceiverZone.SURFACE_X_M, yM);
  }
}
