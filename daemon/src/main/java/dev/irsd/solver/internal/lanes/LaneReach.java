package dev.irsd.solver.internal.lanes;

/**
 * Works out what a lane's last level can reach by itself, then its last two, and so on up. Each of
 * these searches is bounded by those before it, like nested dolls. It can be paused and resumed.
 */
final class LaneReach {
  /** The top two levels would cost most, and save the search of whole choices least. */
  static final int LAST_SEARCHED_LEVEL = 2;

  /** A better start is not worth the rows of weaker entries. */
  private static final int TRIED_ENTRIES = 16;

  /** The entries with which the levels that are done reach furthest. */
  final int[] best = new int[TileOrder.MOST_LEVELS];

  private final TileOrder order;
  private final LaneSearch search;
  private int bestUnits;
  private int level;
  private boolean isSearching;

  LaneReach(TileOrder order, LaneSearch search) {
    this.order = order;
    this.search = search;
  }

  void begin() {
    level = order.levels - 1;
    isSearching = false;
    bestUnits = 0;
  }

  /** Returns whether the lane's reach is known. */
  boolean advance(Lane lane, long untilWork) {
    for (; level >= LAST_SEARCHED_LEVEL; level--) {
      if (!isSearching) {
        lane.boundLevel(level, bestUnits);
        extendBest(lane);
        search.beginAlone(lane, level);
        isSearching = true;
      }
      search.thresholds[0] = bestUnits;
      while (search.findLeaf(untilWork)) {
        bestUnits = search.leafUnits;
        System.arraycopy(search.chosen, level, best, level, order.levels - level);
        search.thresholds[0] = bestUnits;
      }
      if (!search.isDone()) {
        return false;
      }
      isSearching = false;
      keepReach(lane);
    }
    for (int deeperUnits = bestUnits; level >= 0; level--) {
      deeperUnits = lane.boundLevel(level, deeperUnits);
    }
    return true;
  }

  /** An entry that was left to its opposite reaches as far, but for rounding. */
  private void keepReach(Lane lane) {
    for (int entry = order.starts[level]; entry < order.starts[level + 1]; entry++) {
      if (!order.leads(entry)) {
        lane.reach[entry] = lane.reach[order.opposites[entry]];
      } else {
        lane.reach[entry] = Math.min(lane.reach[entry], bestUnits);
      }
    }
  }

  /**
   * Adds to the deeper levels' best choice whichever of this level's strongest entries suits it.
   */
  private void extendBest(Lane lane) {
    int deeperUnits = bestUnits;
    bestUnits = Integer.MIN_VALUE;
    int end = Math.min(order.starts[level + 1], order.starts[level] + TRIED_ENTRIES);
    for (int entry = order.starts[level]; entry < end; entry++) {
      int row = lane.row(entry);
      int units = deeperUnits + lane.squaredNorms[entry];
      for (int below = level + 1; below < order.levels; below++) {
        units += lane.rows[row + best[below]];
      }
      if (units > bestUnits) {
        bestUnits = units;
        best[level] = entry;
      }
    }
  }
}
