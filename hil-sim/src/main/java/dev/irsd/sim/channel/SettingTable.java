package dev.irsd.sim.channel;

import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.internal.Harvesters;
import java.util.List;

/** A setting in a TOML table, where each key is optional. */
public final class SettingTable {
  public static final List<String> KEYS =
      List.of(
          "antennas",
          "information",
          "energy",
          "min_sinr_db",
          "noise_dbm",
          "min_harvest_uw",
          "harvester",
          "speed_mps");
  public static final TomlSchema SCHEMA =
      TomlSchema.of(KEYS.toArray(String[]::new)).with("harvester", Harvesters.SCHEMA);

  private SettingTable() {}

  public static Setting read(TomlSection table, Setting base) {
    return table.build(
        () ->
            new Setting(
                table.integer("antennas").orElse(base.antennas()),
                table.integer("information").orElse(base.decoders()),
                table.integer("energy").orElse(base.harvesters()),
                table.number("min_sinr_db").orElse(base.minSinrDb()),
                table.number("noise_dbm").orElse(base.noiseDbm()),
                table.number("min_harvest_uw").orElse(base.minHarvestUw()),
                Harvesters.ofKey(table).orElse(base.harvester()),
                table.number("speed_mps").orElse(base.speedMps())));
  }
}
