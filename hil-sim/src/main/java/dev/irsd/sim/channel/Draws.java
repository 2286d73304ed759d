package dev.irsd.sim.channel;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Problem;
import dev.irsd.solver.Preselection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Independent draws of the paper's cell, on one surface. Thread-safe. */
public final class Draws {
  private final Setting setting;
  private final ModeSums sums;

  public Draws(Setting setting, Codebook codebook) {
    this.setting = setting;
    this.sums = new ModeSums(codebook);
  }

  /** On the paper's surface, cut into this many tiles, with the paper's codebook. */
  public Draws(Setting setting, int tiles) {
    this(setting, CodebookDesign.PAPER.generate(tiled(SurfaceLayout.PAPER, tiles)));
  }

  /** The same cells in tiles that are as near to square as they can be. */
  public static SurfaceLayout tiled(SurfaceLayout surface, int tiles) {
    return IntStream.rangeClosed(1, tiles)
        .filter(
            across ->
                tiles % across == 0
                    && surface.columns() % across == 0
                    && surface.rows() % (tiles / across) == 0)
        .mapToObj(
            across ->
                new SurfaceLayout(
                    surface.columns(),
                    surface.rows(),
                    across,
                    tiles / across,
                    surface.cellSize(),
                    surface.states()))
        .min(Comparator.comparingInt(layout -> layout.columnsPerTile() + layout.rowsPerTile()))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "tiles",
                    tiles
                        + " equal tiles do not fit "
                        + surface.columns()
                        + " x "
                        + surface.rows()
                        + " cells"));
  }

  /** With the whole codebook. */
  public Problem full(long seed) {
    return new Scene(setting, seed).problem(sums);
  }

  /** With only the modes that Criterion 1 keeps, as in the paper. */
  public Problem refined(long seed, int modes) {
    return refine(full(seed), Preselection.bySize(Preselection.Criterion.STRONGEST, modes));
  }

  public static Problem refine(Problem full, Preselection rule) {
    return full.withChannels(full.channels().withModes(rule.keptModes(full)));
  }
}
