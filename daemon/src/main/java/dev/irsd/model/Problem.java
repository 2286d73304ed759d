package dev.irsd.model;

import java.util.List;

/**
 * One slot's task: the modes and beams that meet every requirement with the least power, or that
 * give the worst receiver the best margin at a fixed power.
 *
 * @param receivers in the order of the channels' first axis
 * @param maxPowerDbm the cap, or under {@link Objective#MAX_MARGIN} the power to spend
 * @param pinnedModes the mode that each tile must take, or {@link Modes#NONE}
 */
public record Problem(
    List<Receiver> receivers,
    Channels channels,
    double maxPowerDbm,
    Modes pinnedModes,
    CsiError csiError,
    Objective objective) {
  public static final double DEFAULT_MAX_POWER_DBM = 90;
  public static final double HIGHEST_MAX_POWER_DBM = 200;

  public Problem {
    receivers = List.copyOf(receivers);
    if (receivers.size() != channels.receivers()) {
      throw new InvalidInputException(
          "receivers",
          "there are " + receivers.size() + ", but channels for " + channels.receivers());
    }
    checkUniqueIds(receivers);
    Limits.checkRange("max_power_dbm", maxPowerDbm, -200, HIGHEST_MAX_POWER_DBM);
    checkPins(pinnedModes, channels);
    if (csiError.variances().size() != receivers.size()) {
      throw new InvalidInputException(
          "csi_error_variance",
          "there are " + csiError.variances().size() + " for " + receivers.size() + " receivers");
    }
  }

  /** A problem that asks for the least power. */
  public Problem(
      List<Receiver> receivers,
      Channels channels,
      double maxPowerDbm,
      Modes pinnedModes,
      CsiError csiError) {
    this(receivers, channels, maxPowerDbm, pinnedModes, csiError, Objective.MIN_POWER);
  }

  /** A problem with perfect CSI. */
  public Problem(
      List<Receiver> receivers, Channels channels, double maxPowerDbm, Modes pinnedModes) {
    this(receivers, channels, maxPowerDbm, pinnedModes, CsiError.none(receivers.size()));
  }

  /** A problem with the default power cap and no pinned tile. */
  public Problem(List<Receiver> receivers, Channels channels) {
    this(receivers, channels, DEFAULT_MAX_POWER_DBM, Modes.none(channels.tiles()));
  }

  public double maxPowerW() {
    return Decibels.dbmToWatts(maxPowerDbm);
  }

  public Problem withPinnedModes(Modes pinned) {
    return new Problem(receivers, channels, maxPowerDbm, pinned, csiError, objective);
  }

  public Problem withReceivers(List<Receiver> changed) {
    return new Problem(changed, channels, maxPowerDbm, pinnedModes, csiError, objective);
  }

  public Problem withChannels(Channels changed) {
    return new Problem(receivers, changed, maxPowerDbm, pinnedModes, csiError, objective);
  }

  public Problem withCsiError(CsiError error) {
    return new Problem(receivers, channels, maxPowerDbm, pinnedModes, error, objective);
  }

  public Problem withObjective(Objective changed) {
    return new Problem(receivers, channels, maxPowerDbm, pinnedModes, csiError, changed);
  }

  public Problem withMaxPowerDbm(double changedDbm) {
    return new Problem(receivers, channels, changedDbm, pinnedModes, csiError, objective);
  }

  private static void checkUniqueIds(List<Receiver> receivers) {
    for (int i = 1; i < receivers.size(); i++) {
      String id = receivers.get(i).id();
      for (int earlier = 0; earlier < i; earlier++) {
        if (receivers.get(earlier).id().equals(id)) {
          throw new InvalidInputException(
              "receivers[" + i + "].id",
              "\"" + id + "\" is already the id of receivers[" + earlier + "]");
        }
      }
    }
  }

  private static void checkPins(Modes pinned, Channels channels) {
    if (pinned.tiles() != channels.tiles()) {
      throw new InvalidInputException(
          "pinned_modes", "has " + pinned.tiles() + " entries for " + channels.tiles() + " tiles");
    }
    for (int tile = 0; tile < pinned.tiles(); tile++) {
      if (pinned.get(tile) != Modes.NONE) {
        Limits.checkRange("pinned_modes[" + tile + "]", pinned.get(tile), 0, channels.modes() - 1);
      }
    }
  }
}
