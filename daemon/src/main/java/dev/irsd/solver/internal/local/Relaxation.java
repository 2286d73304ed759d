package dev.irsd.solver.internal.local;

import static dev.irsd.model.Limits.MAX_ANTENNAS;
import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Channels;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.PowerGradient;
import dev.irsd.solver.internal.search.SearchState;

/**
 * The power f(b) when each tile takes a blend b of its candidates, and its gradient.
 *
 * <p>Tile t's weight on its c-th candidate is at {@code t * modes + c}.
 */
final class Relaxation {
  private final SearchState search;
  private final PowerConstraints constraints;
  private final double[] pulls = new double[2 * MAX_ANTENNAS * MAX_RECEIVERS];
  private final PowerGradient powerGradient;

  private double allowedW;

  Relaxation(SearchState search) {
    this.search = search;
    this.constraints = search.choice.constraints;
    this.powerGradient = new PowerGradient(search);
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
    if (!powerGradient.write(pulls)) {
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
}
