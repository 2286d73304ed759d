package dev.irsd.solver.internal.tree;

import static dev.irsd.model.Limits.MAX_ANTENNAS;
import static dev.irsd.model.Limits.MAX_MODES;
import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.Candidates;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;

/**
 * Branch and bound over a set of candidates, one tile a level. It goes depth first, and takes a
 * node's children in the order of their bounds, so it holds one queue for each tile and no more. It
 * can be paused and resumed, and its bound is valid at every pause.
 */
public final class SearchTree {
  private static final double[] NO_CHANNELS = new double[2 * MAX_ANTENNAS * MAX_RECEIVERS];

  /** Sorting this many levels is too quick to count as work. */
  private static final int FREELY_SORTED_LEVELS = 64;

  private final SearchState search;
  private final PowerConstraints constraints;
  private final HarvesterPairNorm pairNorm;
  private final NodeBounds bounds;
  private final DecoderLeaves decoderLeaves;
  private boolean testsInterference;
  private TreeLevel[] levels = new TreeLevel[0];
  private int[] modes = new int[0];
  private final BoundQueue order = new BoundQueue();
  private final double[] unsortedSizes = new double[MAX_MODES];
  private int depth;

  /** The least bound of all that was solved, or cut short by the budget. */
  private double closedW;

  private Candidates planted = new Candidates();
  private double plantedCutoffW;
  private double sureShare;

  public SearchTree(SearchState search) {
    this.search = search;
    this.constraints = search.constraints;
    this.pairNorm = new HarvesterPairNorm(search);
    this.decoderLeaves = new DecoderLeaves(search);
    this.bounds = new NodeBounds(search, pairNorm);
  }

  /** Starts a new tree. */
  public void plant(Candidates candidates) {
    depth = -1;
    closedW = 0;
    planted = candidates;
    plantedCutoffW = search.cutoffW();
    sureShare = search.choice.errorMargins.sureShare;
    pairNorm.choose();
    modes = search.forTiles(modes);
    if (levels.length < search.tiles) {
      levels = Arrays.copyOf(levels, search.tiles);
    }
    for (int tile = 0; tile < search.tiles; tile++) {
      if (levels[tile] == null) {
        levels[tile] = new TreeLevel();
      }
      if (!sortModes(levels[tile], tile, candidates)) {
        return;
      }
    }
    if (!sortLevels() || !sumDeeperLevels()) {
      return;
    }
    testsInterference = decoderLeaves.plant(levels);
    search.copyDirect(levels[0].fixedChannels);
    if (bounds.expand(levels[0], Double.POSITIVE_INFINITY, search.cutoffW())) {
      depth = 0;
      closedW = Double.POSITIVE_INFINITY;
    }
  }

  /** Searches until the work meter shows this much work, the budget ends or the tree is done. */
  public void grow(long untilWork) {
    while (depth >= 0 && search.workMeter.work() < untilWork && !search.workMeter.isSpent()) {
      double cutoffW = search.cutoffW();
      if (search.choice.errorMargins.isNeeded && cutoffW < plantedCutoffW) {
        // The open bounds allow for more error than a cheaper choice would leak.
        plant(planted);
        continue;
      }
      TreeLevel level = levels[depth];
      double childW = level.children.leastBound();
      if (childW >= cutoffW) {
        depth--;
        continue;
      }
      int mode = level.modes[level.children.removeLeast()];
      modes[level.tile] = mode;
      search.counts.treeNodes++;
      if (depth == search.tiles - 1) {
        closedW = Math.min(closedW, Math.max(sure(childW), search.solve(modes, cutoffW)));
      } else if (descend(level, mode, cutoffW)) {
        depth++;
      } else {
        closedW = Math.min(closedW, sure(childW));
      }
    }
  }

  public boolean isDone() {
    return depth < 0;
  }

  /** No choice in the tree needs less. What was pruned lay above a cut-off, and those only fall. */
  public double boundW() {
    double boundW = Math.min(closedW, search.cutoffW());
    for (int level = 0; level <= depth; level++) {
      boundW = Math.min(boundW, sure(levels[level].children.leastBound()));
    }
    return boundW;
  }

  private double sure(double childW) {
    return childW * sureShare;
  }

  private boolean descend(TreeLevel level, int mode, double cutoffW) {
    TreeLevel next = levels[depth + 1];
    System.arraycopy(
        level.fixedChannels,
        0,
        next.fixedChannels,
        0,
        2 * constraints.antennas * constraints.count);
    search.addTile(level.tile, mode, 1, next.fixedChannels);
    if (testsInterference && depth + 2 == search.tiles) {
      return decoderLeaves.enter(modes) && bounds.expandLeaves(next, decoderLeaves, cutoffW);
    }
    double fixedSize = pairNorm.size(level.fixedChannels, 0, level.tile, mode);
    return !search.workMeter.spend(2 * constraints.count * constraints.antennas)
        && bounds.expand(next, fixedSize, cutoffW);
  }

  private boolean sortModes(TreeLevel level, int tile, Candidates candidates) {
    level.tile = tile;
    level.reserve(candidates.count(tile), 2 * constraints.antennas * constraints.count);
    order.clear(level.count);
    for (int c = 0; c < level.count; c++) {
      unsortedSizes[c] = pairNorm.size(NO_CHANNELS, 0, tile, candidates.mode(tile, c));
      order.add(unsortedSizes[c], c);
      if (search.workMeter.spend(2 * constraints.antennas + 10)) {
        return false;
      }
    }
    double largest = 0;
    for (int rank = level.count - 1; rank >= 0; rank--) {
      int c = order.removeLeast();
      // The queue's order is that of rounded sizes; the running maximum makes it exact.
      largest = Math.max(largest, unsortedSizes[c]);
      level.sizes[rank] = largest;
      level.modes[rank] = candidates.mode(tile, c);
      if (search.workMeter.spend(20)) {
        return false;
      }
    }
    return true;
  }

  /** Tiles with no choice come first, then the strongest: what stays free should matter least. */
  private boolean sortLevels() {
    for (int sorted = 1; sorted < search.tiles; sorted++) {
      TreeLevel moved = levels[sorted];
      int at = sorted;
      for (; at > 0 && priority(levels[at - 1]) < priority(moved); at--) {
        levels[at] = levels[at - 1];
      }
      levels[at] = moved;
      if (sorted >= FREELY_SORTED_LEVELS && search.workMeter.spend(sorted - at)) {
        return false;
      }
    }
    return true;
  }

  private static double priority(TreeLevel level) {
    return level.count == 1 ? Double.POSITIVE_INFINITY : level.sizes[0];
  }

  private boolean sumDeeperLevels() {
    Arrays.fill(levels[search.tiles - 1].deeperNorms, 0);
    levels[search.tiles - 1].deeperSize = 0;
    for (int index = search.tiles - 1; index > 0; index--) {
      TreeLevel below = levels[index];
      levels[index - 1].deeperSize = below.deeperSize + below.sizes[0];
      for (int i = 0; i < constraints.count; i++) {
        double longest = 0;
        for (int c = 0; c < below.count; c++) {
          longest = Math.max(longest, search.norms.get(below.tile, below.modes[c], i));
        }
        levels[index - 1].deeperNorms[i] = below.deeperNorms[i] + longest;
        if (search.workMeter.spend(below.count)) {
          return false;
        }
      }
    }
    return true;
  }
}
