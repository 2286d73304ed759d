package dev.irsd.solver;

import java.util.Arrays;

/**
 * Warm start, then branch and bound; and where the tree is not soon done, it takes turns with the
 * searches that only find answers. The tree always spans all candidates, so its bound does too.
 */
final class AutoSolver extends SearchSolver {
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

  private final Restarts restarts = new Restarts(search);
  private final SearchTree tree = new SearchTree(search);
  private final Neighbourhoods neighbourhoods = new Neighbourhoods(search);
  private final long[] workUsed = new long[TREE + 1];

  AutoSolver(SolverOptions options) {
    super(options);
  }

  @Override
  void explore() {
    double choices = search.candidates.choices();
    restarts.climbFromPresentState();
    for (int climb = 0; climb < OPENING_CLIMBS && choices > FEW_CHOICES; climb++) {
      restarts.climbFromFreshStart();
    }
    tree.plant(search.candidates);
    if (choices <= PROVABLE_CHOICES) {
      tree.grow(choices <= FEW_CHOICES ? Long.MAX_VALUE : search.meter.work() + OPENING_TREE_WORK);
    }
    takeTurns(choices <= PROVABLE_CHOICES ? SHARES_WITH_PROOF : SHARES_WITHOUT_PROOF);
    search.raiseBound(tree.boundW());
  }

  private void takeTurns(int[] shares) {
    Arrays.fill(workUsed, 0);
    while (!tree.isDone() && !search.meter.spend(TURN_WORK)) {
      int next = furthestBehind(shares);
      long workBefore = search.meter.work();
      switch (next) {
        case CLIMB -> restarts.climbFromFreshStart();
        case NEIGHBOURHOOD -> neighbourhoods.searchOne();
        case DESCENT -> restarts.fromBestOrFreshStart();
        default -> tree.grow(workBefore + TREE_TURN_WORK);
      }
      workUsed[next] += search.meter.work() - workBefore + TURN_WORK;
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
