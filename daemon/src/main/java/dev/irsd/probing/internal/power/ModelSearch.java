package dev.irsd.probing.internal.power;

import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads patterns in rounds, and fits the model after each. The first round is random. Later ones
 * keep part of the model's best pattern and draw the rest anew: that lifts the reading above the
 * receiver's noise, and makes it nearly linear in the cells.
 */
final class ModelSearch {
  private static final int MOST_ROUNDS = 32;
  private static final int FEWEST_IN_ROUND = 12;
  private static final int FIRST_REPEATS = 6;
  private static final int CHECKS = 3;

  /** The share of the best pattern that a probing pattern keeps. */
  private static final double KEPT = 0.35;

  /** From this share of the readings on, the patterns close in on a null. */
  private static final double CLOSING_IN = 0.8;

  /** Up to this share of the readings, the patterns survey each receiver by itself. */
  private static final double SURVEYING = 0.5;

  private static final double ASIDE_RAD = 0.8;
  private static final double REDRAWN_AT_LAST = 8;

  /** With this share of the best power, the direct path alone makes readings linear. */
  private static final double DIRECT_SHARE = 0.16;

  /** Over the number of cells: noise through which one cell shows, so that a short climb wins. */
  private static final double QUIET_DB = 4;

  /** Random patterns test the model far from its peak. */
  private static final int RANDOM_EVERY = 8;

  /** Repeats show the noise. */
  private static final int REPEAT_EVERY = 128;

  private final CellValues values;
  private final int cells;
  private final Targets targets;
  private final Readings readings;
  private final MeanReadings means;
  private final PowerFit fit;
  private final Random random = new Random(1);
  private final int budget;
  private int[] centre = new int[0];
  private @Nullable Modes best;
  private ModelCheck check = ModelCheck.NONE;

  ModelSearch(
      CellValues values, int cells, Targets targets, Readings readings, MeanReadings means) {
    this.values = values;
    this.cells = cells;
    this.targets = targets;
    this.readings = readings;
    this.means = means;
    this.fit = new PowerFit(values, cells, targets.receivers());
    this.budget = readings.left();
  }

  /** Returns false if the readings that are left should go to a climb. */
  boolean run() {
    int last = targets.hasNull() ? Math.max(CHECKS, budget / 64) + 1 : CHECKS + 1;
    int size = Math.max(FEWEST_IN_ROUND, budget / MOST_ROUNDS);
    readAtRandom(2 * FIRST_REPEATS, 2, last);
    if (best != null && budget < 3 * cells && means.noiseDb() < QUIET_DB / cells) {
      return false;
    }
    readAtRandom(Math.max(2 * FEWEST_IN_ROUND, size), 1, last);
    if (best == null) {
      throw readings.noneUsable();
    }
    centre = values.statesOf(best);
    int misfits = 0;
    while (true) {
      fit.fit();
      check = fit.check();
      misfits = check.verdict() == ModelCheck.Verdict.DOES_NOT_FIT ? misfits + 1 : 0;
      PatternChoice choice = fit.choice(targets);
      centre = isClosingIn() ? choice.near(centre) : choice.anywhere(centre);
      readCentre();
      if (readings.left() <= last || misfits > 1) {
        return misfits <= 1;
      }
      int spare = readings.left() - last;
      explore(spare < 3 * size / 2 ? spare : size);
    }
  }

  /** Null until a reading was good. */
  @Nullable Modes best() {
    return best;
  }

  ModelCheck check() {
    return check;
  }

  private boolean isClosingIn() {
    return targets.hasNull() && readings.taken() > CLOSING_IN * budget;
  }

  private void readAtRandom(int count, int times, int spared) {
    while (fit.readings() < count && readings.left() > spared) {
      Modes pattern = values.modesOf(random.ints(cells, 0, values.count()).toArray());
      readAndRank(pattern, times);
      if (means.states().contains(pattern)
          && (best == null || means.worstDb(pattern, 0) > means.worstDb(best, 0))) {
        adopt(pattern);
      }
    }
  }

  /** The model knows more than a few readings do, so only a clear loss keeps the earlier best. */
  private void readCentre() {
    Modes pattern = values.modesOf(centre);
    readAndRank(pattern, readings.left() <= CHECKS + 1 ? CHECKS : 2);
    if (means.states().contains(pattern) && (best == null || !isClearlyBetter(best, pattern))) {
      adopt(pattern);
    }
  }

  /** A lead must show in a fresh reading too, or one bad reading could hold it for good. */
  private boolean isClearlyBetter(Modes earlier, Modes later) {
    double barDb = means.worstDb(later, 2);
    if (means.worstDb(earlier, -2) <= barDb || readings.left() == 0) {
      return false;
    }
    double[] levelsDb = read(earlier);
    return levelsDb.length > 0
        && IntStream.range(0, levelsDb.length)
            .allMatch(i -> targets.marginDb(i, levelsDb[i]) > barDb);
  }

  private void adopt(Modes pattern) {
    best = pattern;
    means.keep(pattern);
  }

  private void explore(int count) {
    double progress = readings.taken() / (double) budget;
    boolean surveys =
        !isClosingIn()
            && (progress < SURVEYING
                || targets.hasNull()
                || IntStream.range(0, targets.receivers()).anyMatch(this::isMostlyDirect));
    List<int[]> anchors = surveys ? surveyAnchors() : List.of(centre);
    double kept = KEPT;
    if (isClosingIn()) {
      double closeness = (progress - CLOSING_IN) / (1 - CLOSING_IN);
      kept = 1 - (1 - KEPT) * StrictMath.pow(REDRAWN_AT_LAST / cells, closeness);
    }
    for (int i = 0; i < count; i++) {
      boolean isRandom = !isClosingIn() && i % RANDOM_EVERY == 0;
      int[] states = anchors.get(random.nextInt(anchors.size())).clone();
      for (int cell = 0; cell < cells; cell++) {
        if (isRandom || random.nextDouble() >= kept) {
          states[cell] = random.nextInt(values.count());
        }
      }
      Modes pattern = values.modesOf(states);
      read(pattern);
      if (i % REPEAT_EVERY == 0 && i + 1 < count) {
        read(pattern);
        i++;
      }
    }
  }

  /**
   * Near a peak, readings show only the part of each cell that is in phase with it. Patterns to
   * either side of each receiver's peak show the other part too, also for one that is to be nulled.
   */
  private List<int[]> surveyAnchors() {
    List<int[]> anchors = new ArrayList<>();
    for (int i = 0; i < targets.receivers(); i++) {
      double[] link = fit.link(i).link();
      double[] peak = peakField(link);
      // Jitter grows with the level, so a strong direct path is better read partly cancelled.
      double centreRad = StrictMath.atan2(peak[1], peak[0]) + (isMostlyDirect(i) ? Math.PI : 0);
      for (int side = -1; side <= 1; side += 2) {
        anchors.add(PatternChoice.towards(values, link, centreRad + side * ASIDE_RAD));
      }
    }
    return anchors;
  }

  private boolean isMostlyDirect(int receiver) {
    double[] link = fit.link(receiver).link();
    double[] peak = peakField(link);
    return CellValues.power(link[2 * cells], link[2 * cells + 1])
        > DIRECT_SHARE * CellValues.power(peak[0], peak[1]);
  }

  private double[] peakField(double[] link) {
    return PatternChoice.field(values, link, PatternChoice.peak(values, link));
  }

  private void readAndRank(Modes pattern, int times) {
    for (int i = 0; i < times && readings.left() > 0; i++) {
      double[] levelsDb = read(pattern);
      if (levelsDb.length > 0) {
        means.add(pattern, levelsDb);
      }
    }
  }

  private double[] read(Modes pattern) {
    double[] levelsDb = readings.take(pattern);
    if (levelsDb.length > 0) {
      fit.add(pattern, levelsDb);
    }
    return levelsDb;
  }
}
