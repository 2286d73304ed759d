package dev.irsd.solver.internal.local;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.HarvesterPair;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;

/**
 * Makes starting points. It changes one tile at a time to lower an estimate of the power that
 * leaves out interference, and costs a thousandth of a solve: each decoder's own need, plus the
 * closed form for the harvesters taken two by two.
 */
final class GreedyClimb {
  private static final int MAX_SWEEPS = 8;

  private final SearchState search;
  private final PowerConstraints constraints;
  private final HarvesterPair pair = new HarvesterPair();
  private final double[] restNorms = new double[MAX_RECEIVERS];

  GreedyClimb(SearchState search) {
    this.search = search;
    this.constraints = search.constraints;
  }

  /** Climbs from one random tile in a random mode, which picks the direction of the beams. */
  boolean fromRandomSeed(int[] modes) {
    Arrays.fill(modes, 0, search.tiles, Modes.NONE);
    int tile = search.random.below(search.tiles);
    modes[tile] = strongerOfSome(tile);
    return complete(modes, tile + 1);
  }

  /**
   * Gives each tile that has no mode the best one, and then climbs to a local optimum.
   *
   * @return false if the budget ended
   */
  boolean complete(int[] modes, int firstTile) {
    search.copyDirect(search.composed);
    for (int tile = 0; tile < search.tiles; tile++) {
      if (!shift(tile, modes[tile], 1)) {
        return false;
      }
    }
    int settled = 0;
    for (int turn = 0; settled < search.tiles && turn < MAX_SWEEPS * search.tiles; turn++) {
      int tile = (firstTile + turn) % search.tiles;
      int before = modes[tile];
      if (!shift(tile, before, -1)) {
        return false;
      }
      modes[tile] = bestMode(tile, before);
      if (!shift(tile, modes[tile], 1)) {
        return false;
      }
      settled = modes[tile] == before ? settled + 1 : 1;
    }
    return true;
  }

  /** Most modes of a large codebook point at nothing, and would all start the same climb. */
  private int strongerOfSome(int tile) {
    int receiver = search.random.below(constraints.count);
    int count = search.candidates.count(tile);
    int chosen = search.candidates.mode(tile, search.random.below(count));
    for (int draw = 0; draw < count / 12; draw++) {
      int mode = search.candidates.mode(tile, search.random.below(count));
      if (search.norms.get(tile, mode, receiver) > search.norms.get(tile, chosen, receiver)) {
        chosen = mode;
      }
    }
    return chosen;
  }

  private boolean shift(int tile, int mode, double sign) {
    if (mode != Modes.NONE) {
      search.addTile(tile, mode, sign, search.composed);
    }
    return !search.workMeter.spend(constraints.count * constraints.antennas);
  }

  private int bestMode(int tile, int present) {
    int width = 2 * constraints.antennas;
    for (int i = 0; i < constraints.count; i++) {
      restNorms[i] = Math.sqrt(Vectors.squaredNorm(search.composed, i * width, width));
    }
    int best = present == Modes.NONE ? search.candidates.mode(tile, 0) : present;
    double bestW = estimateW(tile, best, Double.POSITIVE_INFINITY);
    for (int c = 0;
        c < search.candidates.count(tile) && !search.workMeter.spend(constraints.count);
        c++) {
      int mode = search.candidates.mode(tile, c);
      if (mode != best && mayBeat(tile, mode, bestW)) {
        double powerW = estimateW(tile, mode, bestW);
        if (powerW < bestW) {
          bestW = powerW;
          best = mode;
        }
      }
    }
    return best;
  }

  private boolean mayBeat(int tile, int mode, double powerW) {
    for (int i = constraints.count - 1; i >= 0; i--) {
      double longest = restNorms[i] + search.norms.get(tile, mode, i);
      if (longest * longest * powerW <= constraints.likelyW[i]) {
        return false;
      }
    }
    return true;
  }

  /** Stops adding once the sum has reached the given power. */
  private double estimateW(int tile, int mode, double enoughW) {
    Channels channels = search.channels;
    int width = 2 * constraints.antennas;
    double sumW = 0;
    int left = constraints.count;
    for (; left - 2 >= constraints.decoders && sumW < enoughW; left -= 2) {
      int firstAt = channels.reflectedOffset(constraints.source[left - 2], tile, mode);
      int secondAt = channels.reflectedOffset(constraints.source[left - 1], tile, mode);
      pair.measure(
          constraints,
          left - 2,
          left - 1,
          search.composed,
          0,
          channels.reflected(),
          firstAt,
          secondAt);
      sumW += pair.leastPowerW();
    }
    for (; left > 0 && sumW < enoughW; left--) {
      int i = left - 1;
      int at = channels.reflectedOffset(constraints.source[i], tile, mode);
      sumW +=
          constraints.likelyW[i]
              / Vectors.squaredNormOfSum(
                  search.composed, i * width, channels.reflected(), at, width);
    }
    search.workMeter.spend((constraints.count - left) * (constraints.antennas + 2));
    return sumW;
  }
}
