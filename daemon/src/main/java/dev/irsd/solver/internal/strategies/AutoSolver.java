package dev.irsd.solver.internal.strategies;

import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.internal.cells.CellSearch;
import dev.irsd.solver.internal.cells.LinkSearch;
import dev.irsd.solver.internal.lanes.LaneTree;
import dev.irsd.solver.internal.local.LocalSearches;
import dev.irsd.solver.internal.local.NeighbourhoodSearch;
import dev.irsd.solver.internal.tree.SearchTree;
import java.util.Arrays;

/**
 * Warm start, then branch and bound; and where the tree is not soon done, it takes turns with the
 * searches that only find answers. The tree always spans all candidates, so its bound does too. One
 * link, and many tiles, have searches of their own.
 */
public final class AutoSolver extends SearchSolver {
  /**
   * Below this many choices the tree is quicker than the climbs that would give it a head start.
   */
  private static final double FEW_CHOICES = 5e3;

  /** Above this many, a proof within a slot is out of reach. */
  private static final double PROVABLE_CHOICES = 1e8;

  /** Above this many tiles, searches that change one at a time are too slow. */
  private static final int MANY_TILES = 64;

  /** Above this many, tiles with no more states than a cell has are searched as cells too. */
  private static final int FEW_TILES = 16;

  private static final int CELL_STATES = 8;

  /** Among few cells, changing a single one can gain what the gradient does not show. */
  private static final long POLISHING_WORK = 1_000_000;

  private static final int OPENING_CLIMBS = 3;

  /** About two milliseconds, which proves nine in ten of the paper's full codebooks. */
  private static final long OPENING_TREE_WORK = 1_000_000;

  /** With fewer free tiles, the plain tree's bounds are tight enough and cheaper. */
  private static final int LEAST_LANE_TILES = 5;

  /** With more, a proof is unlikely, so the searches for answers get most of the work. */
  private static final int MOST_PROVABLE_LANE_TILES = 14;

  /** About ten milliseconds: twice the median work of a proof at the paper's ten tiles. */
  private static final long OPENING_LANE_WORK = 4_000_000;

  /** About half a second, which few of the paper's ten tiles need even with all its modes. */
  private static final long WIDE_LANE_WORK = 200_000_000;

  private static final long TREE_TURN_WORK = 50_000;

  /** Charged for every turn, so that one which finds nothing to do still passes the turn on. */
  private static final int TURN_WORK = 100;

  private static final int CLIMB = 0;
  private static final int NEIGHBOURHOOD = 1;
  private static final int DESCENT = 2;
  private static final int TREE = 3;
  private static final int LANES = TREE + 1;

  /** Each search's share of the work, in the order above. */
  private static final int[] SHARES_WITH_PROOF = {1, 1, 1, 12, 0};

  private static final int[] SHARES_WITHOUT_PROOF = {8, 8, 4, 1, 0};
  private static final int[] SHARES_OF_BOTH_TREES = {1, 1, 1, 6, 12};
  private static final int[] SHARES_WITH_LANE_PROOF = {1, 1, 1, 1, 20};
  private static final int[] SHARES_WITHOUT_LANE_PROOF = {8, 8, 4, 1, 4};

  private final LocalSearches localSearches = new LocalSearches(search);
  private final SearchTree tree = new SearchTree(search);
  private final LaneTree lanes = new LaneTree(search, localSearches::climbFrom);
  private final NeighbourhoodSearch neighbourhoodSearch = new NeighbourhoodSearch(search);
  private final LinkSearch link = new LinkSearch(search);
  private final CellSearch cells = new CellSearch(search);
  private final long[] workUsed = new long[LANES + 1];

  public AutoSolver(SolverOptions options) {
    super(options);
  }

  @Override
  public String name() {
    return "auto";
  }

  @Override
  void explore() {
    if (link.applies()) {
      link.run();
      return;
    }
    double choices = search.candidates.choices();
    if (!suitsCellSearch(choices)) {
      searchTiles(choices, Long.MAX_VALUE);
      return;
    }
    cells.run();
    if (search.candidates.freeTiles() <= MANY_TILES && !search.isSettled()) {
      searchTiles(choices, search.workMeter.work() + POLISHING_WORK);
    }
  }

  private boolean suitsCellSearch(double choices) {
    if (search.tiles > MANY_TILES) {
      return choices > FEW_CHOICES;
    }
    return search.tiles > FEW_TILES
        && search.channels.modes() <= CELL_STATES
        && choices > PROVABLE_CHOICES;
  }

  private void searchTiles(double choices, long untilWork) {
    localSearches.climbFromPresentState();
    for (int climb = 0; climb < OPENING_CLIMBS && choices > FEW_CHOICES; climb++) {
      localSearches.climbFromFreshStart();
    }
    tree.plant(search.candidates);
    if (choices <= PROVABLE_CHOICES) {
      tree.grow(
          choices <= FEW_CHOICES ? Long.MAX_VALUE : search.workMeter.work() + OPENING_TREE_WORK);
    }
    int freeTiles = search.candidates.freeTiles();
    if (tree.isDone() || freeTiles < LEAST_LANE_TILES || !lanes.suits()) {
      takeTurns(choices <= PROVABLE_CHOICES ? SHARES_WITH_PROOF : SHARES_WITHOUT_PROOF, untilWork);
    } else {
      searchLanes(choices, freeTiles, untilWork);
    }
    search.raiseBound(tree.boundW());
  }

  private void searchLanes(double choices, int freeTiles, long untilWork) {
    lanes.plant();
    if (choices <= PROVABLE_CHOICES) {
      takeTurns(SHARES_OF_BOTH_TREES, untilWork);
    } else if (freeTiles <= MOST_PROVABLE_LANE_TILES) {
      lanes.grow(Math.min(untilWork, search.workMeter.work() + OPENING_LANE_WORK));
      takeTurns(SHARES_WITH_LANE_PROOF, Math.min(untilWork, WIDE_LANE_WORK));
      if (search.workMeter.work() < untilWork && !search.workMeter.isSpent() && !tree.isDone()) {
        lanes.narrow();
        takeTurns(SHARES_WITH_LANE_PROOF, untilWork);
      }
    } else {
      takeTurns(SHARES_WITHOUT_LANE_PROOF, untilWork);
    }
    search.raiseBound(lanes.boundW());
  }

  private void takeTurns(int[] shares, long untilWork) {
    Arrays.fill(workUsed, 0);
    while (!tree.isDone()
        && !(shares[LANES] > 0 && lanes.isDone())
        && search.workMeter.work() < untilWork
        && !search.workMeter.spend(TURN_WORK)) {
      int next = furthestBehind(shares);
      long workBefore = search.workMeter.work();
      switch (next) {
        case CLIMB -> localSearches.climbFromFreshStart();
        case NEIGHBOURHOOD -> neighbourhoodSearch.searchOne();
        case DESCENT -> localSearches.fromBestOrFreshStart();
        case LANES -> lanes.grow(workBefore + TREE_TURN_WORK);
        default -> tree.grow(workBefore + TREE_TURN_WORK);
      }
      workUsed[next] += search.workMeter.work() - workBefore + TURN_WORK;
    }
  }

  private int furthestBehind(int[] shares) {
    int behind = 0;
    for (int kind = 1; kind < shares.length; kind++) {
      if (workUsed[kind] * shares[behind] < workUsed[behind] * shares[kind]) {
        behind = kind;
      }
    }
    return behind;
  }
}
