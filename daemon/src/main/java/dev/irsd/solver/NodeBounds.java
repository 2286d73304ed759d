package dev.irsd.solver;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Channels;
import dev.irsd.model.Vectors;

/**
 * Bounds the children of a node, cheapest test first. The free tiles can lengthen a channel by no
 * more than the sum of their longest candidates.
 */
final class NodeBounds {
  private final Search search;
  private final Demands demands;
  private final PairView view;
  private final double[] leastNorms = new double[MAX_RECEIVERS];
  private final double[] gains = new double[MAX_RECEIVERS];

  NodeBounds(Search search, PairView view) {
    this.search = search;
    this.demands = search.demands;
    this.view = view;
  }

  /**
   * Queues the children that may come in below the cut-off.
   *
   * @param fixedSize at least the size of the level's fixed channels
   * @return false if the budget ended
   */
  boolean expand(TreeLevel level, double fixedSize, double cutoffW) {
    int width = 2 * demands.antennas;
    for (int i = 0; i < demands.count; i++) {
      double fixedNorm = Math.sqrt(Vectors.squaredNorm(level.fixedChannels, i * width, width));
      leastNorms[i] = Math.sqrt(demands.aloneW[i] / cutoffW) - fixedNorm - level.deeperNorms[i];
    }
    double leastSize = Math.sqrt(1 / cutoffW) - fixedSize - level.deeperSize;
    level.children.clear(level.count);
    for (int c = 0; c < level.count && level.sizes[c] >= leastSize; c++) {
      if (isLongEnough(level.tile, level.modes[c])) {
        double boundW = boundW(level, level.modes[c], cutoffW);
        if (boundW < cutoffW) {
          level.children.add(boundW, c);
        }
      }
      if (search.meter.spend(demands.count)) {
        return false;
      }
    }
    return true;
  }

  private boolean isLongEnough(int tile, int mode) {
    for (int i = demands.count - 1; i >= 0; i--) {
      if (search.norms.get(tile, mode, i) < leastNorms[i]) {
        return false;
      }
    }
    return true;
  }

  private double boundW(TreeLevel level, int mode, double cutoffW) {
    search.meter.spend(2 * demands.antennas);
    double size = view.size(level.fixedChannels, 0, level.tile, mode) + level.deeperSize;
    double boundW = 1 / (size * size);
    if (boundW >= cutoffW) {
      return boundW;
    }
    boundW = Math.max(boundW, pairBoundW(level));
    if (boundW >= cutoffW) {
      return boundW;
    }
    Channels channels = search.channels;
    int width = 2 * demands.antennas;
    for (int i = 0; i < demands.count; i++) {
      int at = channels.reflectedOffset(demands.source[i], level.tile, mode);
      double gain =
          Vectors.squaredNormOfSum(level.fixedChannels, i * width, channels.reflected(), at, width);
      double longest = Math.sqrt(gain) + level.deeperNorms[i];
      gains[i] = longest * longest;
    }
    search.meter.spend(demands.count * demands.antennas);
    return Math.max(boundW, demands.powerBoundW(gains));
  }

  /** The closed form for the view's two receivers, at the most that the free tiles can add. */
  private double pairBoundW(TreeLevel level) {
    double first = Math.sqrt(view.pair.firstGain);
    double second = Math.sqrt(view.pair.secondGain);
    double firstExtra = level.deeperNorms[view.first] * demands.normScale[view.first];
    double secondExtra = level.deeperNorms[view.second] * demands.normScale[view.second];
    double overlap = view.pair.overlap + first * secondExtra + (second + secondExtra) * firstExtra;
    first += firstExtra;
    second += secondExtra;
    return HarvesterPair.leastPowerW(first * first, second * second, overlap);
  }
}
