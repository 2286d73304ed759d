package dev.irsd.solver.internal.tree;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Channels;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.HarvesterPair;
import dev.irsd.solver.internal.search.SearchState;

/**
 * Bounds the children of a node, cheapest test first. The free tiles can lengthen a channel by no
 * more than the sum of their longest candidates.
 */
final class NodeBounds {
  private final SearchState search;
  private final PowerConstraints constraints;
  private final HarvesterPairNorm pairNorm;
  private final double[] leastNorms = new double[MAX_RECEIVERS];
  private final double[] gains = new double[MAX_RECEIVERS];

  NodeBounds(SearchState search, HarvesterPairNorm pairNorm) {
    this.search = search;
    this.constraints = search.constraints;
    this.pairNorm = pairNorm;
  }

  /**
   * Queues the children that may come in below the cut-off.
   *
   * @param fixedSize at least the size of the level's fixed channels
   * @return false if the budget ended
   */
  boolean expand(TreeLevel level, double fixedSize, double cutoffW) {
    int width = 2 * constraints.antennas;
    for (int i = 0; i < constraints.count; i++) {
      double fixedNorm = Math.sqrt(Vectors.squaredNorm(level.fixedChannels, i * width, width));
      leastNorms[i] = Math.sqrt(constraints.aloneW[i] / cutoffW) - fixedNorm - level.deeperNorms[i];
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
      if (search.workMeter.spend(constraints.count)) {
        return false;
      }
    }
    return true;
  }

  /** The same for a node whose children are leaves, where interference rules out nearly all. */
  boolean expandLeaves(TreeLevel level, DecoderLeaves leaves, double cutoffW) {
    level.children.clear(level.count);
    for (int c = 0; c < level.count && !search.workMeter.isSpent(); c++) {
      if (!leaves.rulesOut(c, cutoffW)) {
        level.children.add(boundW(level, level.modes[c], cutoffW), c);
      }
    }
    return !search.workMeter.isSpent();
  }

  private boolean isLongEnough(int tile, int mode) {
    for (int i = constraints.count - 1; i >= 0; i--) {
      if (search.norms.get(tile, mode, i) < leastNorms[i]) {
        return false;
      }
    }
    return true;
  }

  private double boundW(TreeLevel level, int mode, double cutoffW) {
    search.workMeter.spend(2 * constraints.antennas);
    double size = pairNorm.size(level.fixedChannels, 0, level.tile, mode) + level.deeperSize;
    double boundW = 1 / (size * size);
    if (boundW >= cutoffW) {
      return boundW;
    }
    boundW = Math.max(boundW, pairBoundW(level));
    if (boundW >= cutoffW) {
      return boundW;
    }
    Channels channels = search.channels;
    int width = 2 * constraints.antennas;
    for (int i = 0; i < constraints.count; i++) {
      int at = channels.reflectedOffset(constraints.source[i], level.tile, mode);
      double gain =
          Vectors.squaredNormOfSum(level.fixedChannels, i * width, channels.reflected(), at, width);
      double longest = Math.sqrt(gain) + level.deeperNorms[i];
      gains[i] = longest * longest;
    }
    search.workMeter.spend(constraints.count * constraints.antennas);
    return Math.max(boundW, constraints.powerBoundW(gains));
  }

  /** The closed form for the pair norm's two receivers, at the most that the free tiles can add. */
  private double pairBoundW(TreeLevel level) {
    double first = Math.sqrt(pairNorm.pair.firstGain);
    double second = Math.sqrt(pairNorm.pair.secondGain);
    double firstExtra = level.deeperNorms[pairNorm.first] * constraints.normScale[pairNorm.first];
    double secondExtra =
        level.deeperNorms[pairNorm.second] * constraints.normScale[pairNorm.second];
    double overlap =
        pairNorm.pair.overlap + first * secondExtra + (second + secondExtra) * firstExtra;
    first += firstExtra;
    second += secondExtra;
    return HarvesterPair.leastPowerW(first * first, second * second, overlap);
  }
}
