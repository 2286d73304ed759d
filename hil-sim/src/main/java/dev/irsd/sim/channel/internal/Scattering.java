package dev.irsd.sim.channel.internal;

import dev.irsd.codebook.Propagation;
import dev.irsd.codebook.Propagation.Bearing;
import dev.irsd.codebook.Propagation.Gain;
import dev.irsd.model.Decibels;
import java.util.Random;

/** The paper's laws for a link's paths. */
final class Scattering {
  static final int PATHS = 6;
  static final double MAX_THETA_RAD = Math.PI / 4;

  /** The path loss is 40 dB at one metre, which puts the carrier at 2.4 GHz. */
  private static final double AMPLITUDE_AT_ONE_METRE = 0.01;

  static final double BASE_ANTENNA_GAIN_DB = 10;

  static final double WAVELENGTH_M = 4 * Math.PI * AMPLITUDE_AT_ONE_METRE;

  private Scattering() {}

  /** One path's mean amplitude: the link's power is shared among its paths. */
  static double amplitude(double distanceM, double gainDb) {
    return AMPLITUDE_AT_ONE_METRE
        / Math.max(1, distanceM)
        * Math.sqrt(Decibels.toRatio(gainDb) / PATHS);
  }

  /** A Rayleigh amplitude of unit power. */
  static double fading(Random random) {
    return Math.sqrt(-StrictMath.log(1 - random.nextDouble()));
  }

  static double angleRad(Random random) {
    return 2 * Math.PI * random.nextDouble();
  }

  static Bearing bearing(Random random) {
    return new Bearing(MAX_THETA_RAD * random.nextDouble(), angleRad(random));
  }

  /** The angle from broadside at which a linear array sees a random bearing. */
  static double departureRad(Random random) {
    Bearing bearing = bearing(random);
    return StrictMath.asin(StrictMath.sin(bearing.thetaRad()) * StrictMath.cos(bearing.phiRad()));
  }

  static Propagation.Incoming incoming(Random random, double distanceM) {
    Gain gain =
        Gain.polar(amplitude(distanceM, BASE_ANTENNA_GAIN_DB) * fading(random), angleRad(random));
    return new Propagation.Incoming(gain, departureRad(random), bearing(random), angleRad(random));
  }
}
