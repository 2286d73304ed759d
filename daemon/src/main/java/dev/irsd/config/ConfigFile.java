package dev.irsd.config;

import dev.irsd.codebook.Codebook;
import dev.irsd.files.CodebookFile;
import dev.irsd.files.TomlFile;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.Objective;
import java.nio.file.Path;
import java.util.function.Function;

/** The config file. Each table's keys, reading and writing stand together in its own class. */
public final class ConfigFile {
  public static final int VERSION = 1;

  /** Public, so that other files can embed a config as one of their tables. */
  public static final TomlSchema SCHEMA =
      TomlSchema.of("version")
          .with("grpc", GrpcConfig.SCHEMA)
          .with("http", HttpConfig.SCHEMA)
          .with("access", AccessConfig.SCHEMA)
          .with("slot", SlotConfig.SCHEMA)
          .with("solver", SolverConfig.SCHEMA)
          .with("preselection", PreselectionSettings.SCHEMA)
          .with("surface", SurfaceConfig.LAYOUT_SCHEMA)
          .with("codebook", SurfaceConfig.DESIGN_SCHEMA)
          .with(BoardTables.NAME, BoardTables.SCHEMA)
          .with("recording", RecordingConfig.SCHEMA)
          .with("log", TomlSchema.of("level"));

  private ConfigFile() {}

  public static DaemonConfig read(Path file) {
    return from(TomlFile.read(file, SCHEMA, VERSION));
  }

  /** All that a client needs, so that a fault in another table does not shut it out. */
  public static NetworkConfig readNetwork(Path file) {
    return NetworkConfig.read(TomlFile.read(file, SCHEMA, VERSION));
  }

  /** The surface alone, of a config that need not name any board. */
  public static SurfaceConfig readSurface(Path file) {
    return SurfaceConfig.read(TomlFile.read(file, SCHEMA, VERSION), CodebookFile::read);
  }

  /** Parses text that errors will call by the given name. */
  public static DaemonConfig parse(String name, String text) {
    return from(TomlFile.parse(name, text, SCHEMA, VERSION));
  }

  /** The same, with a codebook that stands in for any file that the text names. */
  public static DaemonConfig parse(String name, String text, Codebook codebook) {
    return from(TomlFile.parse(name, text, SCHEMA, VERSION), file -> codebook);
  }

  /** Reads a table of {@link #SCHEMA}, such as one with another file's overrides laid over it. */
  public static DaemonConfig from(TomlSection root) {
    return from(root, CodebookFile::read);
  }

  private static DaemonConfig from(TomlSection root, Function<Path, Codebook> codebooks) {
    SurfaceConfig surface = SurfaceConfig.read(root, codebooks);
    NetworkConfig network = NetworkConfig.read(root);
    SlotConfig slot = SlotConfig.read(root.table("slot"));
    SolverConfig solver = SolverConfig.read(root.table("solver"), root.table("preselection"));
    if (slot.objective() != Objective.MIN_POWER) {
      root.table("slot")
          .build(
              () -> {
                solver.create().checkSupports(slot.objective());
                return slot;
              });
    }
    return new DaemonConfig(
        network,
        slot,
        solver,
        surface,
        BoardTables.read(root, surface.codebook()),
        RecordingConfig.read(root.table("recording")),
        root.table("log")
            .choice("level", DaemonConfig.LOG_LEVELS)
            .orElse(DaemonConfig.DEFAULT_LOG_LEVEL));
  }

  /** TOML with every default spelled out, which reads back equal. */
  public static String render(DaemonConfig config) {
    TomlWriter out = new TomlWriter().integer("version", VERSION);
    config.network().write(out);
    config.slot().write(out.table("slot"));
    config.solver().write(out.table("solver"));
    PreselectionSettings.write(config.solver().options().preselection(), out.table("preselection"));
    config.surface().writeLayout(out.table("surface"));
    config.surface().writeDesign(out.table("codebook"));
    BoardTables.write(config.boards(), out);
    config.recording().write(out.table("recording"));
    out.table("log").text("level", config.logLevel());
    return out.toString();
  }
}
