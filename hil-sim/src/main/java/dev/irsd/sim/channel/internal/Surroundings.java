package dev.irsd.sim.channel.internal;

import dev.irsd.files.TomlSection;
import java.util.List;

/**
 * The losses and distances of a scene. None of them changes what is drawn at random, so two
 * surroundings can be compared draw by draw.
 *
 * @param directShadowingDb the loss on direct links, on top of that of their length
 * @param harvesterRadiusM of the half disc before the surface in which harvesters lie
 * @param harvesterLossDb a further loss on the paths from the surface to a harvester
 * @param reflectivity the share of the field that a cell reflects
 */
public record Surroundings(
    double directShadowingDb,
    double harvesterRadiusM,
    double harvesterLossDb,
    double reflectivity) {
  /** The paper states all of these but the reflectivity. */
  public static final Surroundings PAPER =
      new Surroundings(30, ReceiverZone.CHARGING_RADIUS_M, 0, 0.8);

  public static final List<String> KEYS =
      List.of("direct_shadowing_db", "harvester_radius_m", "harvester_loss_db", "reflectivity");

  private static final double MOST_LOSS_DB = 200;

  /** The radius runs from the least distance that the path loss knows to the base station. */
  public Surroundings overriddenBy(TomlSection table) {
    return new Surroundings(
        table.number("direct_shadowing_db", 0, MOST_LOSS_DB).orElse(directShadowingDb),
        table.number("harvester_radius_m", 1, ReceiverZone.SURFACE_X_M).orElse(harvesterRadiusM),
        table.number("harvester_loss_db", 0, MOST_LOSS_DB).orElse(harvesterLossDb),
        table.number("reflectivity", 0, 1).orElse(reflectivity));
  }
}
