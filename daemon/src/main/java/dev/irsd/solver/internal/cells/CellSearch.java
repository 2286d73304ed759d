package dev.irsd.solver.internal.cells;

import dev.irsd.model.Modes;
import dev.irsd.solver.internal.search.SearchState;

/**
 * The search for many tiles: descents from the present state and from random beams, until several
 * in a row have gained nothing, and one bound. It goes by counted work alone.
 */
public final class CellSearch {
  /** The bound wants the prices of a good answer, but must come before a slot ends. */
  private static final int DESCENTS_BEFORE_BOUND = 5;

  /** This many descents in a row that gain nothing end the search. */
  private static final int PATIENCE = 10;

  /** Few fresh starts follow a present state, since earlier slots have searched and later will. */
  private static final int WARM_RESTARTS = 2;

  /** A third round tightens the bound little, and a slot needs its time for the boards. */
  private static final int WARM_BOUND_ROUNDS = 2;

  private static final int BOUND_ROUNDS = 3;

  private static final int MOST_DESCENTS = 100;
  private static final int MOST_ROUNDS = 60;

  /** A descent is judged by what its last few rounds gained. */
  private static final int WINDOW = 3;

  /** A descent goes on if this many more windows like the last would beat the best answer. */
  private static final double HOPE = 2;

  private static final double WINDOW_PAYS = 1.003;

  /** About 0.04 dB. */
  private static final double DESCENT_PAYS = 1.01;

  private final SearchState search;
  private final PriceSteering steering;
  private final CellBound bound;
  private int[] start = new int[0];

  public CellSearch(SearchState search) {
    this.search = search;
    this.steering = new PriceSteering(search);
    this.bound = new CellBound(search);
  }

  public void run() {
    boolean isWarm = placeStart();
    if (!search.best.exists()) {
      search.solve(start, search.cutoffW());
    }
    if (!steering.load(start)) {
      return;
    }
    if (isWarm) {
      steering.startAt(start);
      descend();
    }
    if (isWarm && search.best.exists()) {
      searchBriefly();
    } else {
      searchWhileItPays();
    }
  }

  /** Stops at the first gain, because a new pattern takes the link longest. */
  private void searchBriefly() {
    boolean hasGained = false;
    for (int i = 0; i < WARM_RESTARTS && !hasGained && !search.isSettled(); i++) {
      hasGained = freshStartPays();
    }
    bound.raise(WARM_BOUND_ROUNDS);
  }

  private void searchWhileItPays() {
    int last = PATIENCE;
    for (int descent = 1; descent <= last && !search.isSettled(); descent++) {
      if (freshStartPays()) {
        last = Math.min(descent + PATIENCE, MOST_DESCENTS);
      }
      if (descent == DESCENTS_BEFORE_BOUND) {
        bound.raise(BOUND_ROUNDS);
      }
    }
  }

  private boolean freshStartPays() {
    double beforeW = search.best.powerW;
    steering.startAtRandom();
    descend();
    return search.best.powerW * DESCENT_PAYS < beforeW;
  }

  /** Returns whether any tile's present state is known. */
  private boolean placeStart() {
    start = search.forTiles(start);
    boolean isWarm = false;
    for (int tile = 0; tile < search.tiles; tile++) {
      int count = search.candidates.count(tile);
      boolean isKnown = search.startModes[tile] != Modes.NONE;
      start[tile] =
          isKnown
              ? search.startModes[tile]
              : search.candidates.mode(tile, search.random.below(count));
      isWarm |= isKnown && count > 1;
    }
    return isWarm;
  }

  /** Offers its best choice whenever that is far ahead, since the budget may end at any time. */
  private void descend() {
    double targetW = search.powerToBeatW();
    double offeredW = targetW;
    boolean isMoving = true;
    for (int round = 0; isMoving && round < MOST_ROUNDS; round += WINDOW) {
      double beforeW = steering.bestW;
      for (int i = 0; isMoving && i < WINDOW; i++) {
        isMoving = steering.step();
      }
      double gain = beforeW / steering.bestW;
      isMoving &= gain > WINDOW_PAYS && steering.bestW < targetW * StrictMath.pow(gain, HOPE);
      if (steering.bestW * DESCENT_PAYS * DESCENT_PAYS < offeredW) {
        offeredW = steering.bestW;
        search.solve(steering.bestModes, search.cutoffW());
      }
    }
    boolean mayBeBest =
        steering.bestW < targetW * DESCENT_PAYS || steering.bestW == Double.POSITIVE_INFINITY;
    if (mayBeBest && !search.workMeter.isSpent()) {
      search.solve(steering.bestModes, search.cutoffW());
    }
  }
}
