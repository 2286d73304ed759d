package dev.irsd.grpc;

import dev.irsd.codebook.Codebook;

/**
 * What the service holds frames to, and says of itself.
 *
 * @param maxPowerDbm the daemon's cap, which a frame can only lower
 */
public record ServiceSettings(
    String version, String solverName, Codebook codebook, double maxPowerDbm, long deadlineNs) {}
