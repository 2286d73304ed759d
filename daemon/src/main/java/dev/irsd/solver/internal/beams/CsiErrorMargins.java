package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Margin;
import dev.irsd.model.Problem;
import dev.irsd.model.Vectors;
import java.util.List;

/**
 * Tightens the constraints for CSI error. The error leaks a share of the transmit power, so the
 * constraints depend on the power that is allowed for, and a choice's answer is the least P that
 * suffices for the constraints at P. If U does not suffice for the constraints at U, nothing less
 * does.
 */
public final class CsiErrorMargins {
  private static final double ROOT_TOLERANCE = 1e-6;

  /** Whether there is any error. If not, the constraints stay as they were loaded. */
  public boolean isNeeded;

  /** A bound from the search's constraints, times this, holds for the problem. */
  public double sureShare;

  private final PowerConstraints searched;
  private final PowerConstraints solved;
  private final Margin[] margins = new Margin[MAX_RECEIVERS];
  private final double[] gains = new double[MAX_RECEIVERS];
  private final double[] weights = new double[MAX_RECEIVERS];

  /** The tree and the climbs read the first constraints, and the kernel the second. */
  CsiErrorMargins(PowerConstraints searched, PowerConstraints solved) {
    this.searched = searched;
    this.solved = solved;
  }

  void load(Problem problem) {
    isNeeded = !problem.csiError().isZero();
    sureShare = 1;
    if (isNeeded) {
      List<Margin> all = Margin.of(problem);
      for (int i = 0; i < solved.count; i++) {
        margins[i] = all.get(solved.source[i]);
      }
    }
  }

  /** Sets the kernel's constraints for these channels at this transmit power. */
  void prepareSolve(double[] channels, double transmitW) {
    int width = 2 * solved.antennas;
    for (int i = 0; i < solved.count; i++) {
      gains[i] = Vectors.squaredNorm(channels, i * width, width);
      weights[i] = margins[i].weight(gains[i]);
      solved.set(i, needW(i, transmitW), margins[i].minSinr() * weights[i]);
    }
  }

  /** The same with every requirement multiplied by a ratio, for channels of these gains. */
  void prepareSolve(double[] channelGains, double transmitW, double ratio) {
    for (int i = 0; i < solved.count; i++) {
      double weight = margins[i].weight(channelGains[i], ratio);
      solved.set(
          i,
          margins[i].needW(transmitW, channelGains[i], ratio) / weight,
          margins[i].minSinr(ratio) * weight);
    }
  }

  /**
   * Sets the search's constraints for choices that could beat the last answer. Decoders keep their
   * plain needs in bounds, since those can lie so far below the tightened ones that no share is
   * sure.
   */
  public void prepareSearch(double cutoffW) {
    sureShare = 1;
    for (int i = 0; i < searched.count; i++) {
      if (i < searched.decoders) {
        searched.likelyW[i] = margins[i].minSinr() * margins[i].leastNeedW(cutoffW);
      } else {
        searched.set(i, margins[i].leastNeedW(cutoffW), 1);
        sureShare = Math.min(sureShare, margins[i].leastNeedW(0) / searched.needW[i]);
      }
    }
  }

  /**
   * Prices stay feasible at any allowed power. Below the power at which the constraints are worth
   * just that power, nothing suffices; this returns it, or the cut-off if that is less.
   */
  double leastPowerW(double[] prices, double cutoffW) {
    if (worthW(prices, cutoffW) >= cutoffW) {
      return cutoffW;
    }
    double lowW = worthW(prices, 0);
    double highW = cutoffW;
    while (lowW > 0 && highW > lowW * (1 + ROOT_TOLERANCE)) {
      double middleW = Math.sqrt(lowW * highW);
      double worthW = worthW(prices, middleW);
      // The worth rises more slowly than the power, so it lies between the middle and the root.
      if (worthW >= middleW) {
        lowW = worthW;
      } else {
        highW = worthW;
      }
    }
    return lowW;
  }

  private double worthW(double[] prices, double transmitW) {
    double sumW = 0;
    for (int i = 0; i < solved.count; i++) {
      sumW += prices[i] * needW(i, transmitW) / gains[i];
    }
    return sumW;
  }

  private double needW(int i, double transmitW) {
    return margins[i].needW(transmitW, gains[i]) / weights[i];
  }
}
