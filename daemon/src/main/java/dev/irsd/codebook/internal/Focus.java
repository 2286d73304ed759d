package dev.irsd.codebook.internal;

import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Decibels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Vectors;
import dev.irsd.model.internal.LinkSweep;

/**
 * The modes that carry the most power from one position to another, by way of the surface alone.
 *
 * <p>Each cell has its own distances d and angles th from the normal, so the near field is covered.
 * With W and H the cell's sides and k the wavenumber, its channel between isotropic antennas is
 *
 * <pre>
 * W H sqrt(cos th_t cos th_r) / (4 pi d_t d_r) * exp(-j k (d_t + d_r))
 * </pre>
 *
 * @param pathGainDb received over sent power, in these modes
 * @param idealGainDb the same for lossless cells that each take any phase
 */
public record Focus(Modes modes, double pathGainDb, double idealGainDb) {
  public static Focus of(Codebook codebook, Position transmitter, Position receiver) {
    CellChannels cells = cellChannels(codebook.layout(), transmitter, receiver);
    Channels tiles = new ModeSums(codebook).apply(cells);
    Modes best = Modes.of(LinkSweep.bestStates(0, 0, tiles.reflected(), tiles.modes()));
    ComplexVector sum = tiles.endToEnd(0, best);
    double inPhase = 0;
    for (int cell = 0; cell < cells.cells(); cell++) {
      inPhase += Math.sqrt(Vectors.squaredNorm(cells.cascaded(), 2 * cell, 2));
    }
    return new Focus(
        best,
        Decibels.fromRatio(sum.re(0) * sum.re(0) + sum.im(0) * sum.im(0)),
        Decibels.fromRatio(inPhase * inPhase));
  }

  /** Refuses cells whose size is given only in wavelengths. */
  public static CellSize.Physical physicalSize(SurfaceLayout layout) {
    if (layout.cellSize() instanceof CellSize.Physical size) {
      return size;
    }
    throw new InvalidInputException(
        "surface.frequency_ghz",
        "is missing from the config; positions in metres need frequency_ghz, cell_width_mm and"
            + " cell_height_mm under [surface]");
  }

  private static CellChannels cellChannels(
      SurfaceLayout layout, Position transmitter, Position receiver) {
    CellSize.Physical size = physicalSize(layout);
    double widthM = size.widthMm() / 1e3;
    double heightM = size.heightMm() / 1e3;
    double radiansAMetre = 2 * Math.PI * size.widthWavelengths() / widthM;
    int cells = layout.columns() * layout.rows();
    double[] cascaded = new double[2 * cells];
    for (int cell = 0; cell < cells; cell++) {
      int row = cell / layout.columns();
      double xM = (cell % layout.columns() - (layout.columns() - 1) / 2.0) * widthM;
      double yM = ((layout.rows() - 1) / 2.0 - row) * heightM;
      double inM = transmitter.distanceM(xM, yM);
      double outM = receiver.distanceM(xM, yM);
      double cosines = transmitter.zM() / inM * receiver.zM() / outM;
      double amplitude = widthM * heightM * Math.sqrt(cosines) / (4 * Math.PI * inM * outM);
      cascaded[2 * cell] = amplitude * StrictMath.cos(radiansAMetre * (inM + outM));
      cascaded[2 * cell + 1] = -amplitude * StrictMath.sin(radiansAMetre * (inM + outM));
    }
    return new CellChannels(1, cells, 1, new double[2], cascaded);
  }
}
