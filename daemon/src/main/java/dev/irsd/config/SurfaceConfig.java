package dev.irsd.config;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A surface's layout and codebook, and where that came from. Immutable.
 *
 * @param design null unless the codebook was generated
 * @param file null unless it was read
 */
public record SurfaceConfig(
    Codebook codebook, @Nullable CodebookDesign design, @Nullable Path file) {
  public static final SurfaceConfig PAPER =
      new SurfaceConfig(SurfaceLayout.PAPER, CodebookDesign.PAPER);

  private static final String EVERY_CELL = "every_cell";
  private static final List<String> DESIGN_KEYS =
      List.of("steps_x", "steps_y", "wavefront_phases", "phase_bits");

  public static final TomlSchema LAYOUT_SCHEMA =
      TomlSchema.of(
          "columns",
          "rows",
          "tiles_across",
          "tiles_down",
          EVERY_CELL,
          "cell_side_wavelengths",
          "frequency_ghz",
          "cell_width_mm",
          "cell_height_mm",
          "states");
  public static final TomlSchema DESIGN_SCHEMA =
      TomlSchema.of("steps_x", "steps_y", "wavefront_phases", "phase_bits", "file");

  public SurfaceConfig(SurfaceLayout layout, CodebookDesign design) {
    this(design.generate(layout), design, null);
  }

  /** These cells with a tile for each, whose mode m is the cell's level m. */
  public static SurfaceConfig ofEveryCell(SurfaceLayout cells, int phaseBits) {
    Limits.checkRange("phase_bits", phaseBits, 1, Codebook.MAX_PHASE_BITS);
    Limits.checkCount("cells", (long) cells.columns() * cells.rows(), Limits.MAX_TILES);
    return new SurfaceConfig(
        cells.withTiles(cells.columns(), cells.rows()),
        new CodebookDesign(1, 1, 1 << phaseBits, phaseBits));
  }

  public SurfaceLayout layout() {
    return codebook.layout();
  }

  /** Reads the [surface] and [codebook] tables under a root. */
  public static SurfaceConfig read(TomlSection root, Function<Path, Codebook> loader) {
    TomlSection surface = root.table("surface");
    TomlSection codebook = root.table("codebook");
    if (surface.flag(EVERY_CELL).orElse(false)) {
      return readEveryCell(surface, codebook);
    }
    SurfaceLayout layout =
        surface.build(() -> readLayout(surface, SurfaceLayout.PAPER.tilesAcross()));
    Optional<Path> file = codebook.path("file");
    if (file.isEmpty()) {
      CodebookDesign design = codebook.build(() -> readDesign(codebook));
      checkStatesFit(surface, layout, design.phaseBits());
      return codebook.build(() -> new SurfaceConfig(layout, design));
    }
    for (String key : DESIGN_KEYS) {
      if (codebook.has(key)) {
        throw codebook.fault(key, "has no effect beside a codebook file");
      }
    }
    Codebook loaded = loader.apply(file.get());
    checkStatesFit(surface, layout, loaded.phaseBits());
    return codebook.build(() -> new SurfaceConfig(loaded.on(layout), null, file.get()));
  }

  void writeLayout(TomlWriter out) {
    out.integer("columns", layout().columns())
        .integer("rows", layout().rows())
        .integer("tiles_across", layout().tilesAcross())
        .integer("tiles_down", layout().tilesDown());
    CellKeys.write(layout(), out);
  }

  void writeDesign(TomlWriter out) {
    out.comment(codebook.modes() + " modes, fingerprint " + codebook.fingerprintHex());
    if (design == null) {
      out.text("file", String.valueOf(file));
    } else {
      out.integer("steps_x", design.stepsX())
          .integer("steps_y", design.stepsY())
          .integer("wavefront_phases", design.wavefrontPhases())
          .integer("phase_bits", design.phaseBits());
    }
  }

  private static SurfaceConfig readEveryCell(TomlSection surface, TomlSection codebook) {
    refuseBesideEveryCell(surface, "tiles_across", "tiles_down");
    refuseBesideEveryCell(codebook, "steps_x", "steps_y", "wavefront_phases", "file");
    SurfaceLayout cells = surface.build(() -> readLayout(surface, 1));
    if (cells.cellsPerTile() > Limits.MAX_TILES) {
      throw surface.fault(
          EVERY_CELL, "takes at most " + Limits.MAX_TILES + " cells, not " + cells.cellsPerTile());
    }
    int levels = Math.max(2, cells.states().levels().size());
    int phaseBits = codebook.integer("phase_bits").orElse(Integer.numberOfTrailingZeros(levels));
    checkStatesFit(surface, cells, phaseBits);
    return codebook.build(() -> ofEveryCell(cells, phaseBits));
  }

  private static void refuseBesideEveryCell(TomlSection table, String... keys) {
    for (String key : keys) {
      if (table.has(key)) {
        throw table.fault(key, "has no effect beside every_cell = true");
      }
    }
  }

  private static SurfaceLayout readLayout(TomlSection table, int usualTilesAcross) {
    SurfaceLayout paper = SurfaceLayout.PAPER;
    return new SurfaceLayout(
        table.integer("columns").orElse(paper.columns()),
        table.integer("rows").orElse(paper.rows()),
        table.integer("tiles_across").orElse(usualTilesAcross),
        table.integer("tiles_down").orElse(paper.tilesDown()),
        CellKeys.readSize(table),
        CellKeys.readStates(table));
  }

  private static void checkStatesFit(TomlSection surface, SurfaceLayout layout, int phaseBits) {
    try {
      layout.states().checkFits(phaseBits);
    } catch (InvalidInputException fault) {
      throw surface.fault("states", fault.reason());
    }
  }

  private static CodebookDesign readDesign(TomlSection table) {
    CodebookDesign paper = CodebookDesign.PAPER;
    return new CodebookDesign(
        table.integer("steps_x").orElse(paper.stepsX()),
        table.integer("steps_y").orElse(paper.stepsY()),
        table.integer("wavefront_phases").orElse(paper.wavefrontPhases()),
        table.integer("phase_bits").orElse(paper.phaseBits()));
  }
}
