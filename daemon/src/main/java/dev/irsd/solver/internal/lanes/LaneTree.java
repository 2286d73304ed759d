package dev.irsd.solver.internal.lanes;

import dev.irsd.model.Limits;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.HarvesterPair;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Branch and bound for many tiles. Scale the two costliest harvesters' channels g and h so that
 * each needs one watt. Their least power P has {@code 1/P = min over m of max over phi of |m g + (1
 * - m) exp(j phi) h|^2}, and the best phi is the same for every m. So a choice can beat a cut-off U
 * only if, for one phi, that squared norm is above 1/U at every m.
 *
 * <p>The tree cuts phi into sectors, and has a {@link Lane} for each of a few m at a sector's
 * middle, and one for each harvester alone. It first finds every lane's reach, which also suggests
 * good choices, and then searches the sectors, the most promising first. It can be paused and
 * resumed.
 */
public final class LaneTree {
  private static final int SECTORS = 8;
  private static final double[] MIXES = {0.5, 1 / 3.0, 2 / 3.0};

  /** The distance between the mixes of a tree that was planted again. */
  private static final double NARROW_STEP = 0.1;

  /**
   * A first pass asks for this much more. It is short, and the cut-off that it leaves shortens the
   * second.
   */
  private static final double FIRST_PASS_AMBITION = 1.1;

  /** The share of a blend's squared norm that is sure to be left at its sector's middle. */
  private static final double SURE_SHARE = (1 + StrictMath.cos(Math.PI / SECTORS)) / 2;

  private static final int MOST_SINGLES = LaneSearch.MOST_LANES - MIXES.length;
  private static final int MOST_ENTRIES = 1 << 13;
  private static final int MOST_ENTRIES_TIMES_ANTENNAS = 1 << 17;

  private final SearchState search;
  private final PowerConstraints constraints;
  private final Consumer<int[]> climb;
  private final TileOrder order;
  private final LaneSearch laneSearch;
  private final LaneReach reach;
  private final Blend blend = new Blend();
  private final HarvesterPair pair = new HarvesterPair();

  /** One for each harvester that is watched, and then those of the present sector. */
  private final Lane[] lanes = new Lane[LaneSearch.MOST_LANES];

  private final int[] watched = new int[LaneSearch.MOST_LANES];
  private final double[] plantedScales = new double[LaneSearch.MOST_LANES];
  private final double[] noChannel = new double[2 * Limits.MAX_ANTENNAS];

  /** No choice of a sector that is still open has a pair of harvesters with more gain than this. */
  private final double[] openGains = new double[SECTORS];

  /** [sector and mix][entry] */
  private int[][] sectorReaches = new int[SECTORS * MIXES.length][0];

  private final double[] plantedMixes = new double[MIXES.length];

  /** By mix, the most gain in any sector. */
  private final double[] mixGains = new double[MIXES.length];

  private final int[] passesLeft = new int[SECTORS];
  private int[] modes = new int[0];
  private int singles;
  private int mixes;
  private int sectors;
  private int preparedLanes;
  private int sector;
  private int closedSectors;
  private boolean isMidway;
  private boolean isSorted;
  private double plantedShare;
  private double closedW;

  /** The climb is given choices that look good, in which a tile may have no mode yet. */
  public LaneTree(SearchState search, Consumer<int[]> climb) {
    this.search = search;
    this.constraints = search.constraints;
    this.climb = climb;
    this.order = new TileOrder(search);
    this.laneSearch = new LaneSearch(order, search.workMeter);
    this.reach = new LaneReach(order, laneSearch);
    Arrays.setAll(lanes, l -> new Lane(order, search.workMeter));
  }

  /** Whether its bounds apply, and its tables can hold the candidates. */
  public boolean suits() {
    int freeTiles = search.candidates.freeTiles();
    int entries = 0;
    for (int tile = 0; tile < search.tiles; tile++) {
      entries += search.candidates.count(tile) > 1 ? search.candidates.count(tile) : 0;
    }
    return (constraints.harvesters() > 0 || constraints.count == 1)
        && freeTiles > 0
        && freeTiles < TileOrder.MOST_LEVELS
        && entries <= Math.min(MOST_ENTRIES, MOST_ENTRIES_TIMES_ANTENNAS / constraints.antennas);
  }

  /** Starts a new tree over all candidates, which it must suit. */
  public void plant() {
    watchCostliest();
    System.arraycopy(MIXES, 0, plantedMixes, 0, MIXES.length);
    restart();
  }

  /**
   * Starts again with the mixes close around the one that gave the tightest bound. The few trees
   * that are slow lack a lane there. Returns false, and does nothing, if the tree is done, has no
   * mixes or does not yet know every lane's reach.
   */
  public boolean narrow() {
    if (mixes == 0 || preparedLanes < singles + sectors * mixes || isDone()) {
      return false;
    }
    int tightest = 0;
    for (int mix = 1; mix < mixes; mix++) {
      tightest = mixGains[mix] < mixGains[tightest] ? mix : tightest;
    }
    double middle = plantedMixes[tightest];
    plantedMixes[0] = middle;
    plantedMixes[1] = middle - NARROW_STEP;
    plantedMixes[2] = middle + NARROW_STEP;
    search.raiseBound(boundW());
    restart();
    return true;
  }

  private void restart() {
    for (int s = 0; s < singles; s++) {
      plantedScales[s] = constraints.normScale[watched[s]];
    }
    Arrays.fill(mixGains, 0);
    modes = search.forTiles(modes);
    mixes = singles == 1 ? 0 : MIXES.length;
    sectors = singles == 1 ? 1 : SECTORS;
    preparedLanes = 0;
    closedSectors = 0;
    Arrays.fill(passesLeft, singles == 1 ? 1 : 2);
    isMidway = false;
    plantedShare = search.choice.errorMargins.sureShare;
    closedW = Double.POSITIVE_INFINITY;
    Arrays.fill(openGains, Double.POSITIVE_INFINITY);
    isSorted = order.sort(watched, singles);
  }

  public boolean isDone() {
    return closedSectors == sectors;
  }

  /** No choice costs less. What was pruned lay above a cut-off, and those only fall. */
  public double boundW() {
    double gain = 0;
    for (int open = 0; open < sectors; open++) {
      gain = Math.max(gain, openGains[open]);
    }
    return Math.min(plantedShare / gain, Math.min(closedW, search.cutoffW()));
  }

  /** Searches until the work meter shows this much work, the budget ends or the tree is done. */
  public void grow(long untilWork) {
    while (isSorted
        && !isDone()
        && search.workMeter.work() < untilWork
        && !search.workMeter.isSpent()) {
      if (preparedLanes < singles + sectors * mixes) {
        prepareLane(untilWork);
      } else {
        searchSector(untilWork);
      }
    }
  }

  /** The harvesters that cost the best answer most come first. */
  private void watchCostliest() {
    singles = 0;
    for (int i = constraints.harvesters() > 0 ? constraints.decoders : 0;
        i < constraints.count;
        i++) {
      int at = singles;
      for (;
          at > 0
              && search.best.exists()
              && search.best.costsW[watched[at - 1]] < search.best.costsW[i];
          at--) {
        watched[at] = watched[at - 1];
      }
      watched[at] = i;
      singles = Math.min(singles + 1, MOST_SINGLES);
    }
  }

  private void prepareLane(long untilWork) {
    int mixed = preparedLanes - singles;
    int l = mixed < 0 ? preparedLanes : singles + mixed % mixes;
    sector = mixed < 0 ? 0 : mixed / mixes;
    if (!isMidway) {
      load(l);
      reach.begin();
    }
    isMidway = search.workMeter.isSpent() || !reach.advance(lanes[l], untilWork);
    if (isMidway) {
      return;
    }
    preparedLanes++;
    double gain = lanes[l].mostGain() / sureShare(l);
    for (int open = 0; open < sectors; open++) {
      openGains[open] =
          mixed < 0 || open == sector ? Math.min(openGains[open], gain) : openGains[open];
    }
    if (mixed >= 0) {
      mixGains[mixed % mixes] = Math.max(mixGains[mixed % mixes], gain);
      if (sectorReaches[mixed].length < order.entries()) {
        sectorReaches[mixed] = new int[order.entries()];
      }
      System.arraycopy(lanes[l].reach, 0, sectorReaches[mixed], 0, order.entries());
    }
    if (l == singles || singles == 1) {
      order.toModes(reach.best, LaneReach.LAST_SEARCHED_LEVEL, modes);
      climb.accept(modes);
    }
  }

  private void load(int l) {
    if (l < singles) {
      blend.setSingle(watched[l], plantedScales[l]);
    } else {
      double mix = plantedMixes[l - singles];
      blend.setPair(
          watched[0],
          mix * plantedScales[0],
          watched[1],
          (1 - mix) * plantedScales[1],
          2 * Math.PI * sector / sectors);
    }
    lanes[l].load(blend, 2 * constraints.antennas);
  }

  private void searchSector(long untilWork) {
    if (!isMidway) {
      openBestSector();
    }
    setThresholds();
    while (!search.workMeter.isSpent() && laneSearch.findLeaf(untilWork)) {
      solveLeaf();
      setThresholds();
    }
    isMidway = search.workMeter.isSpent() || !laneSearch.isDone();
    if (!isMidway && --passesLeft[sector] == 0) {
      openGains[sector] = 0;
      closedSectors++;
    }
  }

  private void openBestSector() {
    sector = 0;
    for (int open = 1; open < sectors; open++) {
      int morePasses = passesLeft[open] - passesLeft[sector];
      if (morePasses > 0 || (morePasses == 0 && openGains[open] > openGains[sector])) {
        sector = open;
      }
    }
    for (int mix = 0; mix < mixes; mix++) {
      load(singles + mix);
      System.arraycopy(
          sectorReaches[sector * mixes + mix], 0, lanes[singles + mix].reach, 0, order.entries());
    }
    laneSearch.begin(lanes, singles + mixes);
  }

  /** Under CSI error the needs fall with the cut-off, and the lanes still have the planted ones. */
  private void setThresholds() {
    double ambition = passesLeft[sector] > 1 ? FIRST_PASS_AMBITION : 1;
    double needShare = 1;
    for (int s = 0; s < singles; s++) {
      double ratio = plantedScales[s] / constraints.normScale[watched[s]];
      needShare = Math.min(needShare, ratio * ratio);
    }
    for (int l = 0; l < singles + mixes; l++) {
      laneSearch.thresholds[l] =
          lanes[l].unitsBelow(ambition * sureShare(l) * needShare / search.cutoffW());
    }
  }

  private double sureShare(int l) {
    return l < singles ? 1 : SURE_SHARE;
  }

  private void solveLeaf() {
    order.toModes(laneSearch.chosen, 0, modes);
    double cutoffW = search.cutoffW();
    if (search.compose(modes) && boundOfLeafW() < cutoffW) {
      closedW = Math.min(closedW, search.solve(modes, cutoffW));
      if (search.cutoffW() < cutoffW) {
        climb.accept(modes);
      }
    }
  }

  /** The closed form for every pair of the watched harvesters. */
  private double boundOfLeafW() {
    double boundW = 0;
    for (int s = 1; s < singles; s++) {
      for (int other = 0; other < s; other++) {
        pair.measure(constraints, watched[other], watched[s], search.composed, 0, noChannel, 0, 0);
        boundW = Math.max(boundW, pair.leastPowerW());
      }
      search.workMeter.spend(2 * s * constraints.antennas);
    }
    return boundW;
  }
}
