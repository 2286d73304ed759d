package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Vectors;

/**
 * The kernel's constraints when every SINR and RF need is multiplied by a ratio. CSI error is
 * allowed for at the given power, which the beams will spend.
 */
final class RaisedNeeds {
  /** The step over which the constraints are differentiated. */
  private static final double NUDGE = 1e-5;

  private final PowerConstraints constraints;
  private final CsiErrorMargins errorMargins;
  private final InteriorPoint kernel;
  private final double[] plainNeedW = new double[MAX_RECEIVERS];
  private final double[] plainSinr = new double[MAX_RECEIVERS];
  private final double[] nudgedNeedW = new double[MAX_RECEIVERS];
  private final double[] nudgedSinr = new double[MAX_RECEIVERS];
  private final double[] gains = new double[MAX_RECEIVERS];
  private final double[] product = new double[2 * MAX_RECEIVERS];
  private double transmitW;
  private double ratio;

  RaisedNeeds(PowerConstraints constraints, CsiErrorMargins errorMargins, InteriorPoint kernel) {
    this.constraints = constraints;
    this.errorMargins = errorMargins;
    this.kernel = kernel;
  }

  /** Call while the constraints are as they were loaded. */
  void load(double givenW) {
    transmitW = givenW;
    System.arraycopy(constraints.needW, 0, plainNeedW, 0, constraints.count);
    System.arraycopy(constraints.minSinr, 0, plainSinr, 0, constraints.count);
  }

  /** Takes a choice's channels. Returns the ratio that they could reach without interference. */
  double measure(double[] channels) {
    int width = 2 * constraints.antennas;
    for (int i = 0; i < constraints.count; i++) {
      gains[i] = Vectors.squaredNorm(channels, i * width, width);
      constraints.set(i, plainNeedW[i], plainSinr[i]);
    }
    return transmitW / constraints.powerBoundW(gains);
  }

  void raiseBy(double wanted) {
    ratio = wanted;
    set(ratio);
    kernel.assignStreams();
  }

  /** From the prices of the kernel's answer: the dB of power that one more dB of margin costs. */
  double slope() {
    set(ratio * (1 + NUDGE));
    System.arraycopy(constraints.needW, 0, nudgedNeedW, 0, constraints.count);
    System.arraycopy(constraints.minSinr, 0, nudgedSinr, 0, constraints.count);
    set(ratio);
    ChannelBasis basis = kernel.basis;
    double riseW = 0;
    for (int i = 0; i < constraints.count; i++) {
      double lackW = (nudgedNeedW[i] - constraints.needW[i]) / gains[i];
      if (i < constraints.decoders) {
        basis.multiply(kernel.blocks[i].keptCovariance, i, product);
        double signalW =
            Vectors.realDot(basis.coordinates, i * ChannelBasis.STRIDE, product, 0, 2 * basis.rank);
        lackW += signalW * (1 / constraints.minSinr[i] - 1 / nudgedSinr[i]);
      }
      riseW += kernel.prices[i] * lackW;
    }
    return riseW / (NUDGE * kernel.powerW());
  }

  /**
   * By direct evaluation, the ratio that these beams reach. Under CSI error only the present ratio
   * is tested, and 0 stands for a miss.
   */
  double reachedBy(double[] channels, SolvedChoice solved) {
    int width = 2 * constraints.antennas;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < constraints.count; i++) {
      double usefulW = 0;
      double neededW = constraints.needW[i];
      for (int k = 0; k < solved.beamCount; k++) {
        double share = constraints.share(i, Math.min(k, constraints.decoders));
        double receivedW =
            BeamRecovery.receivedW(channels, i * width, solved.beams, k * width, width);
        usefulW += Math.max(0, share) * receivedW;
        neededW += Math.max(0, -share) * receivedW;
      }
      least = Math.min(least, usefulW / neededW);
    }
    if (errorMargins.isNeeded) {
      return least >= 1 ? ratio : 0;
    }
    return least > 0 ? ratio * least : 0;
  }

  private void set(double factor) {
    if (errorMargins.isNeeded) {
      errorMargins.prepareSolve(gains, transmitW, factor);
      return;
    }
    for (int i = 0; i < constraints.count; i++) {
      if (i < constraints.decoders) {
        constraints.set(i, plainNeedW[i], plainSinr[i] * factor);
      } else {
        constraints.set(i, plainNeedW[i] * factor, 1);
      }
    }
  }
}
