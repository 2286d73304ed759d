package dev.irsd.solver.internal.local;

import static dev.irsd.model.Limits.MAX_ANTENNAS;
import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Channels;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.ChannelBasis;
import dev.irsd.solver.internal.beams.InteriorPoint;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;

/**
 * The power f(b) when each tile takes a blend b of its candidates, and its gradient, which comes
 * with the solution: {@code df = -2 Re sum_i y_i dh_i^H (sum_k q_ik X_k) h_i}.
 *
 * <p>Tile t's weight on its c-th candidate is at {@code t * modes + c}.
 */
final class Relaxation {
  private final SearchState search;
  private final PowerConstraints constraints;
  private final double[] pulls = new double[2 * MAX_ANTENNAS * MAX_RECEIVERS];
  private final double[] product = new double[2 * MAX_RECEIVERS];
  private final double[] sum = new double[2 * MAX_RECEIVERS];

  private double allowedW;

  Relaxation(SearchState search) {
    this.search = search;
    this.constraints = search.choice.constraints;
  }

  /**
   * Fixes the CSI error's allowance and the margin sought, so that f stays one function in a run.
   */
  void begin() {
    allowedW = search.best.exists() ? search.best.powerW : 0;
  }

  /** The blend's power; infinite if it is not below the cut-off, or if the budget ended. */
  double powerW(double[] blend, double cutoffW, double tolerance) {
    search.copyDirect(search.composed);
    for (int tile = 0; tile < search.tiles; tile++) {
      for (int c = 0; c < search.candidates.count(tile); c++) {
        double weight = blend[tile * search.channels.modes() + c];
        if (weight != 0) {
          search.addTile(tile, search.candidates.mode(tile, c), weight, search.composed);
        }
        if (search.workMeter.spend(weight == 0 ? 1 : constraints.count * constraints.antennas)) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    search.choice.allowFor(search.composed, allowedW);
    search.choice.kernel.solve(search.composed, cutoffW, tolerance);
    boolean solved = search.choice.kernel.powerW() < cutoffW && !search.workMeter.isSpent();
    return solved ? search.choice.kernel.powerW() : Double.POSITIVE_INFINITY;
  }

  /** The gradient of log f at the blend that was just solved. Returns false if the budget ended. */
  boolean logGradient(double[] gradient) {
    if (!findPulls()) {
      return false;
    }
    Channels channels = search.channels;
    int width = 2 * constraints.antennas;
    for (int tile = 0; tile < search.tiles; tile++) {
      for (int c = 0; c < search.candidates.count(tile); c++) {
        double slope = 0;
        for (int i = 0; i < constraints.count; i++) {
          int from =
              channels.reflectedOffset(
                  constraints.source[i], tile, search.candidates.mode(tile, c));
          slope += Vectors.realDot(channels.reflected(), from, pulls, i * width, width);
        }
        gradient[tile * channels.modes() + c] = slope;
        if (search.workMeter.spend(constraints.count * constraints.antennas)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The gradient of log f in each receiver's channel. */
  private boolean findPulls() {
    InteriorPoint kernel = search.choice.kernel;
    ChannelBasis basis = kernel.basis;
    for (int i = 0; i < constraints.count; i++) {
      double factor = -2 * kernel.prices[i] / (Math.sqrt(basis.gains[i]) * kernel.powerW());
      Arrays.fill(sum, 0, 2 * basis.rank, 0);
      for (int k = 0; k < constraints.streams; k++) {
        basis.multiply(kernel.blocks[k].keptCovariance, i, product);
        Vectors.add(factor * constraints.share(i, k), product, 0, sum, 0, 2 * basis.rank);
      }
      basis.expand(sum, 0, pulls, 2 * constraints.antennas * i);
      if (search.workMeter.spend(
          basis.rank * (constraints.streams * basis.rank + constraints.antennas))) {
        return false;
      }
    }
    return true;
  }
}
