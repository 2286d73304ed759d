package dev.irsd.codebook;

import dev.irsd.model.CellChannels;
import dev.irsd.model.Vectors;

/** Applies a codebook whose tiles have one cell each, where a mode is a product and no sum. */
final class SingleCellModes {
  private static final double[] QUARTER_TURN_COS = {1, 0, -1, 0};

  private final double[] re;
  private final double[] im;

  SingleCellModes(Codebook codebook) {
    re = new double[codebook.modes()];
    im = new double[codebook.modes()];
    for (int mode = 0; mode < re.length; mode++) {
      double quarters = 4 * codebook.phaseTurns(mode, 0);
      if (codebook.layout().states().isIdeal() && quarters == Math.rint(quarters)) {
        // Exact, so that complex64 channels stay complex64 and a recording is half as large.
        re[mode] = QUARTER_TURN_COS[(int) quarters];
        im[mode] = QUARTER_TURN_COS[((int) quarters + 3) % 4];
      } else {
        re[mode] = codebook.state(mode, 0).re();
        im[mode] = codebook.state(mode, 0).im();
      }
    }
  }

  /** Fills [receiver][cell][kept mode][antenna]. */
  void apply(CellChannels cells, int[] keptModes, double[] reflected) {
    double[] cascaded = cells.cascaded();
    int width = 2 * cells.antennas();
    int to = 0;
    for (int from = 0; from < cascaded.length; from += width) {
      for (int mode : keptModes) {
        Vectors.addComplex(re[mode], im[mode], cascaded, from, reflected, to, width);
        to += width;
      }
    }
  }
}
