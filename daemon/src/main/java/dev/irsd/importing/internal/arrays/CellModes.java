package dev.irsd.importing.internal.arrays;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Vectors;

/** Makes each tile's channel in each mode of the cells' channels. */
public interface CellModes {
  /** Refuses a shape that does not fit or is past the limits, before anything is read. */
  void checkShape(int receivers, int cells, int antennas);

  Channels apply(CellChannels cells);

  /** A tile for each cell, whose mode m turns it by m / 2^bits of a turn. */
  record EveryCell(int bits) implements CellModes {
    public EveryCell {
      Limits.checkRange("--phase-bits", bits, 1, Integer.numberOfTrailingZeros(Limits.MAX_MODES));
    }

    @Override
    public void checkShape(int receivers, int cells, int antennas) {
      if (cells > Limits.MAX_TILES) {
        throw new InvalidInputException(
            "--phase-bits",
            "makes a tile of each of "
                + cells
                + " cells, above the limit of "
                + Limits.MAX_TILES
                + "; group them into tiles with --config");
      }
      Limits.checkShape(receivers, cells, 1 << bits, antennas);
    }

    @Override
    public Channels apply(CellChannels cells) {
      int modes = 1 << bits;
      int width = 2 * cells.antennas();
      double[] cascaded = cells.cascaded();
      double[] reflected = new double[cascaded.length * modes];
      for (int mode = 0; mode < modes; mode++) {
        double re = exactAtZero(StrictMath.cos(2 * Math.PI * mode / modes));
        double im = exactAtZero(StrictMath.sin(2 * Math.PI * mode / modes));
        for (int from = 0; from < cascaded.length; from += width) {
          Vectors.addComplex(re, im, cascaded, from, reflected, from * modes + mode * width, width);
        }
      }
      return new Channels(
          cells.receivers(), cells.cells(), modes, cells.antennas(), cells.direct(), reflected);
    }

    /** So that a quarter turn only swaps parts and signs. */
    private static double exactAtZero(double part) {
      return Math.abs(part) < 1e-15 ? 0 : part;
    }
  }

  /** A config's tiles, codebook and states, as the daemon applies them to a frame of cells. */
  final class OfCodebook implements CellModes {
    private final Codebook codebook;
    private final ModeSums sums;

    public OfCodebook(Codebook codebook) {
      this.codebook = codebook;
      this.sums = new ModeSums(codebook);
    }

    @Override
    public void checkShape(int receivers, int cells, int antennas) {
      SurfaceLayout layout = codebook.layout();
      if (cells != layout.columns() * layout.rows()) {
        throw new InvalidInputException(
            "--config",
            "has a surface of "
                + layout.columns()
                + " x "
                + layout.rows()
                + " cells, but the axis cell has length "
                + cells);
      }
      Limits.checkShape(receivers, layout.tiles(), codebook.modes(), antennas);
    }

    @Override
    public Channels apply(CellChannels cells) {
      return sums.apply(cells);
    }
  }
}
