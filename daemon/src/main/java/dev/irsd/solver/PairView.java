package dev.irsd.solver;

import dev.irsd.model.Channels;

/**
 * Measures channels by what they can do for two harvesters at once: the largest singular value of
 * the columns {@code sqrt(m_j) g_j}, for weights m that sum to one. The power is at least one over
 * its square, and as a norm it obeys the triangle inequality over tiles.
 */
final class PairView {
  /** Each harvester's own norm is bounded anyway, so lopsided weights would add nothing. */
  private static final double LEAST_WEIGHT = 0.25;

  final HarvesterPair pair = new HarvesterPair();
  int first;
  int second;

  private final Search search;
  private final Demands demands;
  private double firstWeight;

  PairView(Search search) {
    this.search = search;
    this.demands = search.demands;
  }

  /**
   * Takes the two receivers that cost the best answer most. A decoder needs power to arrive too.
   */
  void choose() {
    int from = demands.harvesters() > 0 ? demands.decoders : 0;
    first = from;
    second = Math.min(from + 1, demands.count - 1);
    firstWeight = 0.5;
    if (!search.best.exists() || first == second) {
      return;
    }
    double[] costsW = search.best.costsW;
    for (int j = from + 2; j < demands.count; j++) {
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
    int firstAt = channels.reflectedOffset(demands.source[first], tile, mode);
    int secondAt = channels.reflectedOffset(demands.source[second], tile, mode);
    pair.measure(demands, first, second, base, baseAt, channels.reflected(), firstAt, secondAt);
    double firstPart = firstWeight * pair.firstGain;
    double secondPart = (1 - firstWeight) * pair.secondGain;
    double half = 0.5 * (firstPart - secondPart);
    double cross = firstWeight * (1 - firstWeight) * pair.overlap * pair.overlap;
    return Math.sqrt(0.5 * (firstPart + secondPart) + Math.sqrt(half * half + cross));
  }
}
