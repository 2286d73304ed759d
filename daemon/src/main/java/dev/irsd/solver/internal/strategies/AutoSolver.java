package dev.irsd.solver.internal.strategies;

import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.internal.cells.LinkSearch;
import dev.irsd.solver.internal.local.LocalSearches;
import dev.irsd.solver.internal.local.NeighbourhoodSearch;
import dev.irsd.solver.internal.tree.SearchTree;
import java.util.Arrays;

/**
 * Warm start, then branch and bound; and where the tree is not soon done, it takes turns with the
 * searches that only find answers. The tree always spans all candidates, so its bound does too.
 */
public final class AutoSolver extends SearchSolver {
  /**
   * Below this many choices the tree is quicker than the climbs that would give it a head start.
   */
  private static final double FEW_CHOICES = 5e3;

  /** Above this many, a proof within a slot is out of reach. */
  private static final double PROVABLE_CHOICES = 1e8;

  private static final int OPENING_CLIMBS = 3;

  /** About two milliseconds, which proves nine in ten of the paper's full codebooks. */
  private static final long OPENING_TREE_WORK = 1_000_000;

  private static final long TREE_TURN_WORK = 50_000;

  /** Charged for every turn, so that one which finds nothing to do still passes the turn on. */
  private static final int TURN_WORK = 100;

  private static final int CLIMB = 0;
  private static final int NEIGHBOURHOOD = 1;
  private static final int DESCENT = 2;
  private static final int TREE = 3;

  /** Each search's share of the work, in the order above. */
  private static final int[] SHARES_WITH_PROOF = {1, 1, 1, 12};

  private static final int[] SHARES_WITHOUT_PROOF = {8, 8, 4, 1};

  private final LocalSearches localSearches = new LocalSearches(search);
  private final SearchTree tree = new SearchTree(search);
  private final NeighbourhoodSearch neighbourhoodSearch = new NeighbourhoodSearch(search);
  private final LinkSearch link = new LinkSearch(search);
  private final long[] workUsed = new long[TREE + 1];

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
    localSearches.climbFromPresentState();
    for (int climb = 0; climb < OPENING_CLIMBS && choices > FEW_CHOICES; climb++) {
      localSearches.climbFromFreshStart();
    }
    tree.plant(search.candidates);
    if (choices <= PROVABLE_CHOICES) {
      tree.grow(
          choices <= FEW_CHOICES ? Long.MAX_VALUE : search.workMeter.work() + OPENING_TREE_WORK);
    }
    takeTurns(choices <= PROVABLE_CHOICES ? SHARES_WITH_PROOF : SHARES_WITHOUT_PROOF);
    search.raiseBound(tree.boundW());
  }

  private void takeTurns(int[] shares) {
    Arrays.fill(workUsed, 0);
    while (!tree.isDone() && !search.workMeter.spend(TURN_WORK)) {
      int next = furthestBehind(shares);
      long workBefore = search.workMeter.work();
      switch (next) {
        case CLIMB -> localSearches.climbFromFreshStart();
        case NEIGHBOURHOOD -> neighbourhoodSearch.searchOne();
        case DESCENT -> localSearches.fromBestOrFreshStart();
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
