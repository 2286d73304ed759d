package dev.irsd.probing.internal.power;

import dev.irsd.model.Decibels;
import dev.irsd.model.internal.LinkSweep;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds the pattern with the best worst margin on fitted links. One served receiver is exact.
 * Otherwise it lowers a weighted sum of the shortfalls cell by cell, and moves weight to whoever is
 * worst off. A shortfall is the target over the power, or for a null the power over the target.
 *
 * <p>A null counts only as deep as the model can be trusted, so that no served receiver pays for
 * depth that is not there.
 */
final class PatternChoice {
  private static final int STARTS = 4;
  private static final int REWEIGHINGS = 40;
  private static final int MOST_SWEEPS = 6;
  private static final int CELLS_IN_PAIRS = 96;

  /** As a share of the variance with which the model predicts a weak reading. */
  private static final double TRUSTED_DEPTH = 0.03;

  private final CellValues values;
  private final double[][] links;
  private final boolean[] isNull;
  private final double[] targetPowers;
  private final double[] floors;
  private final int cells;
  private final Random random = new Random(1);
  private final double[] weights;
  private final double[] re;
  private final double[] im;
  private int[] states = new int[0];
  private int[] best = new int[0];
  private double[] bestShortfalls = {Double.POSITIVE_INFINITY};

  PatternChoice(CellValues values, List<LinkFit> fits, Targets targets) {
    this.values = values;
    this.links = fits.stream().map(LinkFit::link).toArray(double[][]::new);
    this.cells = links[0].length / 2 - 1;
    this.isNull = new boolean[links.length];
    this.targetPowers = targets.levelsDb().stream().mapToDouble(Decibels::toRatio).toArray();
    this.floors = new double[links.length];
    this.weights = new double[links.length];
    this.re = new double[links.length];
    this.im = new double[links.length];
    for (int i = 0; i < links.length; i++) {
      LinkFit fit = fits.get(i);
      isNull[i] = targets.atMost().get(i);
      floors[i] = TRUSTED_DEPTH * (fit.modelVariance() + fit.noise().floor()) + 1e-7 * fit.spread();
    }
  }

  /** The best from several starts, this one among them. */
  int[] anywhere(int[] known) {
    if (links.length == 1 && !isNull[0]) {
      return peak(values, links[0]);
    }
    descendFrom(known, false);
    for (int start = 0; start < STARTS; start++) {
      descendFrom(random.ints(cells, 0, values.count()).toArray(), false);
    }
    return best;
  }

  /** The best that few changes reach, since the model is surest near what it has seen. */
  int[] near(int[] known) {
    descendFrom(known, true);
    return best;
  }

  /** The states that give a link its most power. */
  static int[] peak(CellValues values, double[] link) {
    int cells = link.length / 2 - 1;
    double[] terms = new double[2 * cells * values.count()];
    for (int cell = 0, at = 0; cell < cells; cell++) {
      for (int state = 0; state < values.count(); state++) {
        terms[at++] = link[2 * cell] * values.re[state] - link[2 * cell + 1] * values.im[state];
        terms[at++] = link[2 * cell] * values.im[state] + link[2 * cell + 1] * values.re[state];
      }
    }
    return LinkSweep.bestStates(link[2 * cells], link[2 * cells + 1], terms, values.count());
  }

  /** The states that push a link's field furthest in one direction. */
  static int[] towards(CellValues values, double[] link, double angleRad) {
    double cos = StrictMath.cos(angleRad);
    double sin = StrictMath.sin(angleRad);
    int[] states = new int[link.length / 2 - 1];
    for (int cell = 0; cell < states.length; cell++) {
      double along = link[2 * cell] * cos + link[2 * cell + 1] * sin;
      double across = link[2 * cell + 1] * cos - link[2 * cell] * sin;
      double furthest = Double.NEGATIVE_INFINITY;
      for (int state = 0; state < values.count(); state++) {
        double reach = along * values.re[state] - across * values.im[state];
        if (reach > furthest) {
          furthest = reach;
          states[cell] = state;
        }
      }
    }
    return states;
  }

  static double[] field(CellValues values, double[] link, int[] states) {
    double[] field = Arrays.copyOfRange(link, link.length - 2, link.length);
    for (int cell = 0; cell < states.length; cell++) {
      double valueRe = values.re[states[cell]];
      double valueIm = values.im[states[cell]];
      field[0] += link[2 * cell] * valueRe - link[2 * cell + 1] * valueIm;
      field[1] += link[2 * cell] * valueIm + link[2 * cell + 1] * valueRe;
    }
    return field;
  }

  private void descendFrom(int[] start, boolean holdsNulls) {
    states = start.clone();
    for (int i = 0; i < links.length; i++) {
      double[] field = field(values, links[i], states);
      re[i] = field[0];
      im[i] = field[1];
      // A null that weighs much at first would pin the pattern before anyone is served.
      weights[i] = (isNull[i] ? (holdsNulls ? 0.1 : 1e-4) : 1) / shortfall(i, re[i], im[i]);
    }
    keepIfBest();
    for (int round = 0; round < REWEIGHINGS; round++) {
      int sweeps = 0;
      while (sweeps < MOST_SWEEPS && sweep()) {
        sweeps++;
      }
      if (round % 8 == 7 && lacksDepth()) {
        changeBestPair();
      }
      keepIfBest();
      reweigh();
    }
  }

  private boolean sweep() {
    boolean hasChanged = false;
    double cost = costWith(0, states[0]);
    for (int cell = 0; cell < cells; cell++) {
      for (int state = 0; state < values.count(); state++) {
        double changed = state == states[cell] ? cost : costWith(cell, state);
        if (changed < cost) {
          cost = changed;
          set(cell, state);
          hasChanged = true;
        }
      }
    }
    return hasChanged;
  }

  /** One cell is too coarse a step for a deep null, but two can nearly cancel each other. */
  private void changeBestPair() {
    int[] drawn = random.ints(CELLS_IN_PAIRS, 0, cells).toArray();
    int[] others = random.ints(CELLS_IN_PAIRS, 1, values.count()).toArray();
    Arrays.setAll(others, i -> (states[drawn[i]] + others[i]) % values.count());
    double least = costWith(0, states[0]);
    int first = -1;
    int second = -1;
    for (int i = 0; i < drawn.length; i++) {
      int before = states[drawn[i]];
      set(drawn[i], others[i]);
      for (int j = 0; j < i; j++) {
        double cost = costWith(drawn[j], others[j]);
        if (cost < least) {
          least = cost;
          first = i;
          second = j;
        }
      }
      set(drawn[i], before);
    }
    if (first >= 0) {
      set(drawn[first], others[first]);
      set(drawn[second], others[second]);
    }
  }

  private void reweigh() {
    double worst = 0;
    for (int i = 0; i < links.length; i++) {
      worst = isAtFloor(i) ? worst : Math.max(worst, shortfall(i, re[i], im[i]));
    }
    for (int i = 0; i < links.length; i++) {
      weights[i] *= isAtFloor(i) ? 0.6 : Math.max(0.6, shortfall(i, re[i], im[i]) / worst);
    }
  }

  /** The worst shortfall decides, and the next worst breaks a tie. */
  private void keepIfBest() {
    double[] shortfalls = new double[links.length];
    Arrays.setAll(shortfalls, i -> -shortfall(i, re[i], im[i]));
    Arrays.sort(shortfalls);
    Arrays.setAll(shortfalls, i -> -shortfalls[i]);
    if (best.length == 0 || Arrays.compare(shortfalls, bestShortfalls) < 0) {
      bestShortfalls = shortfalls;
      best = states.clone();
    }
  }

  private boolean lacksDepth() {
    return IntStream.range(0, links.length).anyMatch(i -> isNull[i] && !isAtFloor(i));
  }

  private boolean isAtFloor(int receiver) {
    return isNull[receiver] && CellValues.power(re[receiver], im[receiver]) <= floors[receiver];
  }

  private double shortfall(int receiver, double fieldRe, double fieldIm) {
    double power = Math.max(floors[receiver], CellValues.power(fieldRe, fieldIm));
    return isNull[receiver] ? power / targetPowers[receiver] : targetPowers[receiver] / power;
  }

  private double costWith(int cell, int state) {
    double stepRe = values.re[state] - values.re[states[cell]];
    double stepIm = values.im[state] - values.im[states[cell]];
    double cost = 0;
    for (int i = 0; i < links.length; i++) {
      double cellRe = links[i][2 * cell];
      double cellIm = links[i][2 * cell + 1];
      double fieldRe = re[i] + cellRe * stepRe - cellIm * stepIm;
      double fieldIm = im[i] + cellRe * stepIm + cellIm * stepRe;
      cost += weights[i] * shortfall(i, fieldRe, fieldIm);
    }
    return cost;
  }

  private void set(int cell, int state) {
    double stepRe = values.re[state] - values.re[states[cell]];
    double stepIm = values.im[state] - values.im[states[cell]];
    for (int i = 0; i < links.length; i++) {
      re[i] += links[i][2 * cell] * stepRe - links[i][2 * cell + 1] * stepIm;
      im[i] += links[i][2 * cell] * stepIm + links[i][2 * cell + 1] * stepRe;
    }
    states[cell] = state;
  }
}
