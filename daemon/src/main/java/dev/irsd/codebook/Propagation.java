package dev.irsd.codebook;

import dev.irsd.model.Limits;
import java.util.List;

/**
 * A channel as far-field paths, which is how the paper's physics model gives it. The base station
 * is a half-wave linear array.
 *
 * @param reflectivity the share of the field that a cell reflects, the paper's tau
 * @param incoming the paths from the base station to the surface
 */
public record Propagation(
    int antennas, double reflectivity, List<Incoming> incoming, List<Link> receivers) {
  public static final int MAX_PATHS = 32;

  public Propagation {
    Limits.checkCount("antennas", antennas, Limits.MAX_ANTENNAS);
    Limits.checkRange("reflectivity", reflectivity, 0, 1);
    Limits.checkRange("incoming paths", incoming.size(), 0, MAX_PATHS);
    incoming = List.copyOf(incoming);
    receivers = List.copyOf(receivers);
  }

  /** A path's complex amplitude. */
  public record Gain(double re, double im) {
    public Gain {
      Limits.checkRange("gain", re, -1e3, 1e3);
      Limits.checkRange("gain", im, -1e3, 1e3);
    }

    public static Gain polar(double magnitude, double phaseRad) {
      return new Gain(magnitude * StrictMath.cos(phaseRad), magnitude * StrictMath.sin(phaseRad));
    }
  }

  /**
   * Where a path points, away from the surface.
   *
   * @param thetaRad from the normal
   * @param phiRad from the direction in which columns count, towards that in which rows count
   */
  public record Bearing(double thetaRad, double phiRad) {
    public Bearing {
      Limits.checkRange("theta_rad", thetaRad, 0, Math.PI / 2);
      checkAngle("phi_rad", phiRad);
    }
  }

  /** A path from the base station to the surface. It leaves at an angle from broadside. */
  public record Incoming(Gain gain, double departureRad, Bearing arrival, double polarisationRad) {
    public Incoming {
      checkAngle("departure_rad", departureRad);
      checkAngle("polarisation_rad", polarisationRad);
    }
  }

  /** A path from the surface to a receiver. */
  public record Outgoing(Gain gain, Bearing departure) {}

  /** A path from the base station straight to a receiver. */
  public record Direct(Gain gain, double departureRad) {
    public Direct {
      checkAngle("departure_rad", departureRad);
    }
  }

  /** The paths that end at one receiver. */
  public record Link(List<Direct> direct, List<Outgoing> outgoing) {
    public Link {
      Limits.checkRange("direct paths", direct.size(), 0, MAX_PATHS);
      Limits.checkRange("outgoing paths", outgoing.size(), 0, MAX_PATHS);
      direct = List.copyOf(direct);
      outgoing = List.copyOf(outgoing);
    }
  }

  private static void checkAngle(String place, double angleRad) {
    Limits.checkRange(place, angleRad, -2 * Math.PI, 2 * Math.PI);
  }
}
