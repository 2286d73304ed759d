package dev.irsd.config;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A surface's layout and its codebook's design, with the codebook that they give. Immutable. */
public final class SurfaceConfig {
  public static final SurfaceConfig PAPER =
      new SurfaceConfig(SurfaceLayout.PAPER, CodebookDesign.PAPER);

  static final TomlSchema LAYOUT_SCHEMA =
      TomlSchema.of("columns", "rows", "tiles_across", "tiles_down", "cell_side_wavelengths");
  static final TomlSchema DESIGN_SCHEMA =
      TomlSchema.of("steps_x", "steps_y", "wavefront_phases", "phase_bits");

  private final CodebookDesign design;
  private final Codebook codebook;

  public SurfaceConfig(SurfaceLayout layout, CodebookDesign design) {
    this.design = design;
    this.codebook = design.generate(layout);
  }

  public SurfaceLayout layout() {
    return codebook.layout();
  }

  public CodebookDesign design() {
    return design;
  }

  public Codebook codebook() {
    return codebook;
  }

  static SurfaceConfig read(TomlSection surface, TomlSection codebook) {
    SurfaceLayout layout = surface.build(() -> readLayout(surface));
    return codebook.build(() -> new SurfaceConfig(layout, readDesign(codebook)));
  }

  void writeLayout(TomlWriter out) {
    out.integer("columns", layout().columns())
        .integer("rows", layout().rows())
        .integer("tiles_across", layout().tilesAcross())
        .integer("tiles_down", layout().tilesDown())
        .number("cell_side_wavelengths", layout().cellSideWavelengths());
  }

  void writeDesign(TomlWriter out) {
    out.comment(codebook.modes() + " modes, fingerprint " + codebook.fingerprintHex())
        .integer("steps_x", design.stepsX())
        .integer("steps_y", design.stepsY())
        .integer("wavefront_phases", design.wavefrontPhases())
        .integer("phase_bits", design.phaseBits());
  }

  private static SurfaceLayout readLayout(TomlSection table) {
    SurfaceLayout paper = SurfaceLayout.PAPER;
    return new SurfaceLayout(
        table.integer("columns").orElse(paper.columns()),
        table.integer("rows").orElse(paper.rows()),
        table.integer("tiles_across").orElse(paper.tilesAcross()),
        table.integer("tiles_down").orElse(paper.tilesDown()),
        table.number("cell_side_wavelengths").orElse(paper.cellSideWavelengths()));
  }

  private static CodebookDesign readDesign(TomlSection table) {
    CodebookDesign paper = CodebookDesign.PAPER;
    return new CodebookDesign(
        table.integer("steps_x").orElse(paper.stepsX()),
        table.integer("steps_y").orElse(paper.stepsY()),
        table.integer("wavefront_phases").orElse(paper.wavefrontPhases()),
        table.integer("phase_bits").orElse(paper.phaseBits()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SurfaceConfig surface
        && layout().equals(surface.layout())
        && design.equals(surface.design);
  }

  @Override
  public int hashCode() {
    return Objects.hash(layout(), design);
  }

  @Override
  public String toString() {
    return layout() + " with " + design;
  }
}
