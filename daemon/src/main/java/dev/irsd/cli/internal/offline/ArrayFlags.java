package dev.irsd.cli.internal.offline;

import dev.irsd.config.ConfigFile;
import dev.irsd.files.Spelling;
import dev.irsd.importing.Imported;
import dev.irsd.importing.internal.arrays.ArrayChoice;
import dev.irsd.importing.internal.arrays.ArrayRequest;
import dev.irsd.importing.internal.arrays.CellModes;
import dev.irsd.importing.internal.arrays.Role;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A picocli mixin that says which arrays of a file are the channels. */
final class ArrayFlags {
  static final List<String> NAMES =
      List.of(
          "--direct",
          "--tiles",
          "--no-direct",
          "--direct-axes",
          "--tiles-axes",
          "--direct-units",
          "--to-surface",
          "--to-surface-axes",
          "--from-surface",
          "--from-surface-axes",
          "--phase-bits",
          "--config",
          "--conjugate-only");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--direct",
      paramLabel = "NAME",
      description = "Arrays: the direct channel's variable. Default: direct.")
  private String directName = "direct";

  @Option(
      names = "--tiles",
      paramLabel = "NAME",
      description = "Arrays: the tiles' variable. Default: tiles.")
  private String tilesName = "tiles";

  @Option(names = "--no-direct", description = "Arrays: the direct channel is zero.")
  private boolean lacksDirect;

  @Option(
      names = "--direct-axes",
      split = ",",
      paramLabel = "AXIS",
      defaultValue = "receiver,antenna",
      description = "Arrays. Default: ${DEFAULT-VALUE}.")
  private List<String> directAxes = new ArrayList<>();

  @Option(
      names = "--tiles-axes",
      split = ",",
      paramLabel = "AXIS",
      defaultValue = "receiver,tile,mode,antenna",
      description =
          "Arrays. Default: ${DEFAULT-VALUE}. An axis named slot gives a problem for each,"
              + " and cell may replace tile and mode. Other names are for --where and --each.")
  private List<String> tilesAxes = new ArrayList<>();

  @Option(
      names = "--to-surface",
      paramLabel = "NAME",
      description = "Arrays: the channels from the antennas to the cells, in place of --tiles.")
  private @Nullable String toSurfaceName;

  @Option(
      names = "--to-surface-axes",
      split = ",",
      paramLabel = "AXIS",
      defaultValue = "cell,antenna",
      description = "Arrays. Default: ${DEFAULT-VALUE}.")
  private List<String> toSurfaceAxes = new ArrayList<>();

  @Option(
      names = "--from-surface",
      paramLabel = "NAME",
      description = "Arrays: the channels from the cells to the receivers, in place of --tiles.")
  private @Nullable String fromSurfaceName;

  @Option(
      names = "--from-surface-axes",
      split = ",",
      paramLabel = "AXIS",
      defaultValue = "receiver,cell",
      description = "Arrays. Default: ${DEFAULT-VALUE}.")
  private List<String> fromSurfaceAxes = new ArrayList<>();

  @Option(
      names = "--phase-bits",
      paramLabel = "B",
      description = "Arrays of cells: a tile for each cell, with 2^B evenly spaced phases.")
  private @Nullable Integer phaseBits;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Arrays of cells: apply this config's tiles, codebook and states.")
  private @Nullable Path config;

  @Option(
      names = "--conjugate-only",
      split = ",",
      paramLabel = "PART",
      description = "Arrays: conjugate some of direct, tiles, to-surface and from-surface.")
  private List<String> conjugatedParts = new ArrayList<>();

  @Option(
      names = "--direct-units",
      paramLabel = "NAME",
      description = "Arrays: the direct channel's units, if they differ.")
  private @Nullable String directUnits;

  /** The arguments are the flags that CSV shares. */
  List<Imported> read(
      Path file,
      boolean conjugatesAll,
      @Nullable String units,
      List<String> each,
      Map<String, String> where,
      Consumer<String> notes) {
    refuseBoth("--phase-bits", "--config");
    refuseBoth("--conjugate-only", "--conjugate");
    List<ArrayChoice> surface = surface();
    ArrayChoice direct = new ArrayChoice(Role.DIRECT, directName, directAxes);
    if (surface.size() == 2 && conjugatesAll) {
      notes.accept(
          "--conjugate applies to both hops and the direct channel; for h_r^H diag(cells) G + h_d^H,"
              + " give --conjugate-only from-surface,direct instead");
    }
    return new ArrayRequest(
            surface,
            lacksDirect ? null : direct,
            units,
            directUnits,
            conjugated(surface, conjugatesAll),
            cellModes(),
            each,
            where)
        .read(file, notes);
  }

  private List<ArrayChoice> surface() {
    List<String> given =
        NAMES.stream().filter(flag -> flag.contains("-surface") && isGiven(flag)).toList();
    if (given.isEmpty()) {
      return List.of(new ArrayChoice(Role.TILES, tilesName, tilesAxes));
    }
    refuseBoth(given.get(0), "--tiles");
    refuseBoth(given.get(0), "--tiles-axes");
    if (toSurfaceName == null || fromSurfaceName == null) {
      throw new InvalidInputException(
          toSurfaceName == null ? "--to-surface" : "--from-surface",
          "is missing; two hops need both --to-surface NAME and --from-surface NAME");
    }
    return List.of(
        new ArrayChoice(Role.TO_SURFACE, toSurfaceName, toSurfaceAxes),
        new ArrayChoice(Role.FROM_SURFACE, fromSurfaceName, fromSurfaceAxes));
  }

  private Set<Role> conjugated(List<ArrayChoice> surface, boolean conjugatesAll) {
    Map<String, Role> parts = new LinkedHashMap<>();
    surface.forEach(choice -> parts.put(choice.role().label(), choice.role()));
    parts.put(Role.DIRECT.label(), Role.DIRECT);
    Set<Role> roles = EnumSet.noneOf(Role.class);
    for (String part : conjugatesAll ? parts.keySet() : conjugatedParts) {
      roles.add(
          Objects.requireNonNull(
              parts.get(Spelling.choose("--conjugate-only", part, parts.keySet()))));
    }
    return roles;
  }

  private @Nullable CellModes cellModes() {
    if (config != null) {
      return new CellModes.OfCodebook(ConfigFile.readSurface(config).codebook());
    }
    return phaseBits == null ? null : new CellModes.EveryCell(phaseBits);
  }

  private void refuseBoth(String flag, String other) {
    if (isGiven(flag) && isGiven(other)) {
      throw new InvalidInputException(flag, "cannot be given beside " + other);
    }
  }

  private boolean isGiven(String flag) {
    return spec.commandLine().getParseResult().hasMatchedOption(flag);
  }
}
