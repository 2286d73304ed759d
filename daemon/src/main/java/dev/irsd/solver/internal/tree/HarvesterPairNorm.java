package dev.irsd.solver.internal.tree;

import dev.irsd.model.Channels;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.HarvesterPair;
import dev.irsd.solver.internal.search.SearchState;

/**
 * Measures channels by what they can do for two harvesters at once: the largest singular value of
 * the columns {@code sqrt(m_j) g_j}, for weights m that sum to one. The power is at least one over
 * its square, and as a norm it obeys the triangle inequality over tiles.
 */
final class HarvesterPairNorm {
  /** Each harvester's own norm is bounded anyway, so lopsided weights would add nothing. */
  private static final double LEAST_WEIGHT = 0.25;

  final HarvesterPair pair = new HarvesterPair();
  int first;
  int second;

  private final SearchState search;
  private final PowerConstraints constraints;
  private double firstWeight;

  HarvesterPairNorm(SearchState search) {
    this.search = search;
    this.constraints = search.constraints;
  }

  /**
   * Takes the two receivers that cost the best answer most. A decoder needs power to arrive too.
   */
  void choose() {
    int from = constraints.harvesters() > 0 ? constraints.decoders : 0;
    first = from;
    second = Math.min(from + 1, constraints.count - 1);
    firstWeight = 0.5;
    if (!search.best.exists() || first == second) {
      return;
    }
    double[] costsW = search.best.costsW;
    for (int j = from + 2; j < constraints.count; j++) {
      if (costsW[first] < costsW[second]) {
        first = costsW[j] > costsW[first] ? j : first;
      } else if (costsW[j] > costsW[second]) {
        second = j;
      }
    }
    double share = costsW[first] / (costsW[first] + costsW[second]);
    firstWeight = Math.max(LEAST_WEIGHT, Math.min(1 - LEAST_WEIGHT, share));
  }

  /**
   * The size of the channels {@code base + the tile's at its mode}. Leaves them in {@link #pair}.
   */
  double size(double[] base, int baseAt, int tile, int mode) {
    Channels channels = search.channels;
    int firstAt = channels.reflectedOffset(constraints.source[first], tile, mode);
    int secondAt = channels.reflectedOffset(constraints.source[second], tile, mode);
    pair.measure(constraints, first, second, base, baseAt, channels.reflected(), firstAt, secondAt);
    double firstPart = firstWeight * pair.firstGain;
    double secondPart = (1 - firstWeight) * pair.secondGain;
    double half = 0.5 * (firstPart - secondPart);
    double cross = firstWeight * (1 - firstWeight) * pair.overlap * pair.overlap;
    return Math.sqrt(0.5 * (firstPart + secondPart) + Math.sqrt(half * half + cross));
  }
}
