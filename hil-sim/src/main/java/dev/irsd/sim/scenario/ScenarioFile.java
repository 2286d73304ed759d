package dev.irsd.sim.scenario;

import com.google.common.io.MoreFiles;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.files.CodebookFile;
import dev.irsd.files.TomlFile;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.channel.SettingTable;
import dev.irsd.sim.radio.Csi;
import dev.irsd.sim.rig.SimulatedFlash;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads scenario files. */
public final class ScenarioFile {
  public static final int VERSION = 1;

  private static final String ONE_BOARD = "[[board]]\nport = 'simulated'";
  private static final TomlSchema SCHEMA =
      TomlSchema.of("version", "seed", "slots", "record")
          .with("config", ConfigFile.SCHEMA)
          .with("scene", SettingTable.SCHEMA)
          .with("radio", Csi.SCHEMA)
          .with("event", EventActions.SCHEMA)
          .with("bounds", boundsOn(BoundedMeasures.COUNTS))
          .with("timing", boundsOn(BoundedMeasures.TIMES));

  private ScenarioFile() {}

  /** With a lab's config the boards are its real ones, and the scenario may not redefine them. */
  public static Scenario read(Path file, @Nullable Path labConfig) {
    TomlSection root = TomlFile.read(file, SCHEMA, VERSION);
    TomlSection overrides = root.table("config");
    for (String key : List.of("board", "surface", "codebook")) {
      if (labConfig != null && overrides.has(key)) {
        throw overrides.fault(key, "cannot be changed on real boards");
      }
    }
    TomlSection base =
        labConfig == null
            ? TomlFile.parse(
                "defaults", defaultBoard(overrides), ConfigFile.SCHEMA, ConfigFile.VERSION)
            : TomlFile.read(labConfig, ConfigFile.SCHEMA, ConfigFile.VERSION);
    DaemonConfig config = ConfigFile.from(base.overriddenBy(overrides));
    long slots =
        root.longInteger("slots", 1, 1_000_000_000).orElseThrow(() -> root.missing("slots"));
    Setting setting = SettingTable.read(root.table("scene"), Setting.PAPER);
    EventActions actions = new EventActions(config, setting, labConfig == null);
    List<Scenario.Event> events = new ArrayList<>();
    for (TomlSection event : root.tables("event")) {
      long earliest = events.isEmpty() ? 0 : events.get(events.size() - 1).slot();
      long slot =
          event.longInteger("slot", earliest, slots - 1).orElseThrow(() -> event.missing("slot"));
      events.add(
          new Scenario.Event(
              slot, event.longInteger("every", 1, slots).orElse(0L), actions.read(event)));
    }
    return new Scenario(
        MoreFiles.getNameWithoutExtension(file),
        root.longInteger("seed", Long.MIN_VALUE, Long.MAX_VALUE).orElse(1L),
        slots,
        root.flag("record").orElse(true),
        config,
        setting,
        Csi.read(root.table("radio")),
        events,
        bounds(root.table("bounds"), BoundedMeasures.COUNTS),
        bounds(root.table("timing"), BoundedMeasures.TIMES));
  }

  /** Flashed with one tile, if the surface has more than the firmware holds. */
  private static String defaultBoard(TomlSection overrides) {
    return SimulatedFlash.isNeeded(1, SurfaceConfig.read(overrides, CodebookFile::read).codebook())
        ? ONE_BOARD + "\nflashed = {tiles_across = 1, tiles_down = 1, steps_x = 1, steps_y = 1}"
        : ONE_BOARD;
  }

  private static TomlSchema boundsOn(List<String> measures) {
    return TomlSchema.of(
        measures.stream()
            .flatMap(measure -> Stream.of("min_" + measure, "max_" + measure))
            .toArray(String[]::new));
  }

  private static List<Scenario.Bound> bounds(TomlSection table, List<String> measures) {
    List<Scenario.Bound> bounds = new ArrayList<>();
    for (String measure : measures) {
      table
          .number("min_" + measure)
          .ifPresent(limit -> bounds.add(new Scenario.Bound(measure, true, limit)));
      table
          .number("max_" + measure)
          .ifPresent(limit -> bounds.add(new Scenario.Bound(measure, false, limit)));
    }
    return bounds;
  }
}
