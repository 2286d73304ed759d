package dev.irsd.grpc;

import dev.irsd.codebook.Codebook;
import dev.irsd.model.CsiError;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;

/**
 * What the service holds frames to, and says of itself.
 *
 * @param maxPowerDbm the daemon's cap, which a frame can only lower
 * @param objective for frames that name none
 */
public record ServiceSettings(
    String version,
    String solverName,
    Codebook codebook,
    double maxPowerDbm,
    long deadlineNs,
    CsiError.Defaults csi,
    Objective objective) {

  /** With the least power as the usual objective. */
  public ServiceSettings(
      String version,
      String solverName,
      Codebook codebook,
      double maxPowerDbm,
      long deadlineNs,
      CsiError.Defaults csi) {
    this(version, solverName, codebook, maxPowerDbm, deadlineNs, csi, Objective.MIN_POWER);
  }

  /** For a service that holds frames to nothing but the codebook. */
  public static ServiceSettings of(Codebook codebook) {
    return new ServiceSettings(
        "", "", codebook, Problem.HIGHEST_MAX_POWER_DBM, 0, CsiError.Defaults.PERFECT);
  }
}
