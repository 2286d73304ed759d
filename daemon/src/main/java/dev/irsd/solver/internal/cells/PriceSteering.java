package dev.irsd.solver.internal.cells;

import static dev.irsd.model.Limits.MAX_ANTENNAS;
import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.PowerGradient;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;

/**
 * One descent over many tiles. With beams and prices fixed, the power's gradient is linear in each
 * tile's channel, so all tiles take their best state at once; a rough fixed-mode solve then gives
 * the next gradient. Prices swing between receivers, so the tiles follow a running mean of the
 * gradients, in which the newest counts for less after each round that made things worse.
 */
final class PriceSteering {
  /** Prices this rough steer as well as exact ones. */
  private static final double TOLERANCE = 0.04;

  /** Factors on the newest gradient's share, after a worse round and after a better one. */
  private static final double DAMPING = 0.5;

  private static final double RECOVERY = 1.2;

  /** That share at a random start, and at one that is likely near an optimum. */
  private static final double FIRST_SHARE = 0.7;

  private static final double WARM_SHARE = 0.2;

  /** A start may lie this far above the power cap, and still descend below it. */
  private static final double CAP_HEADROOM = 1e6;

  /** Where a choice cannot reach the best margin so far, it is steered at this much less. */
  private static final double EASING = 4;

  private static final int MOST_VALUES = 2 * MAX_ANTENNAS * MAX_RECEIVERS;

  /** The best choice of this descent, and its rough power. That is infinite if it has none. */
  int[] bestModes = new int[0];

  double bestW;

  private final SearchState search;
  private final StateSlopes slopes;
  private final PowerGradient gradient;
  private final double[] channels = new double[MOST_VALUES];
  private final double[] pulls = new double[MOST_VALUES];
  private final double[] meanPulls = new double[MOST_VALUES];
  private int[] modes = new int[0];
  private int[] next = new int[0];
  private int width;
  private int values;
  private double allowedW;
  private double lastW;
  private double share;

  PriceSteering(SearchState search) {
    this.search = search;
    this.slopes = new StateSlopes(search);
    this.gradient = new PowerGradient(search);
  }

  /** Takes the problem, and a first choice. Returns false if the budget ended. */
  boolean load(int[] first) {
    width = 2 * search.constraints.antennas;
    values = width * search.constraints.count;
    bestModes = search.forTiles(bestModes);
    modes = search.forTiles(modes);
    next = search.forTiles(next);
    System.arraycopy(first, 0, modes, 0, search.tiles);
    if (!slopes.load() || !search.compose(modes)) {
      return false;
    }
    System.arraycopy(search.composed, 0, channels, 0, values);
    return true;
  }

  /** Starts a descent at a choice. */
  void startAt(int[] start) {
    System.arraycopy(start, 0, next, 0, search.tiles);
    start(WARM_SHARE);
  }

  /** Starts a descent at the choice that suits random beams, one of them for all harvesters. */
  void startAtRandom() {
    PowerConstraints constraints = search.constraints;
    for (int i = 0; i < constraints.count; i++) {
      for (int n = 0; n < width && i <= constraints.decoders; n++) {
        pulls[n] = search.random.uniform() - 0.5;
      }
      double weight = Math.sqrt(constraints.likelyW[i]) / (slopes.reach[i] * slopes.reach[i]);
      double angle = 2 * Math.PI * search.random.uniform();
      double re = weight * StrictMath.cos(angle);
      double im = weight * StrictMath.sin(angle);
      Arrays.fill(meanPulls, i * width, (i + 1) * width, 0);
      Vectors.addComplex(re, im, pulls, 0, meanPulls, i * width, width);
    }
    slopes.choose(meanPulls, next);
    start(FIRST_SHARE);
  }

  /** One round. Returns false if it changed no tile, or the budget ended. */
  boolean step() {
    if (search.workMeter.isSpent() || !slopes.choose(meanPulls, next) || moveToNext() == 0) {
      return false;
    }
    double powerW = measure();
    share = powerW > lastW ? share * DAMPING : Math.min(1, share * RECOVERY);
    lastW = powerW;
    Vectors.scale(1 - share, meanPulls, 0, values);
    Vectors.add(share, pulls, 0, meanPulls, 0, values);
    return true;
  }

  /** The CSI error's allowance and the margin sought stay fixed, so that rounds compare. */
  private void start(double firstShare) {
    allowedW = search.best.exists() ? search.best.powerW : 0;
    bestW = Double.POSITIVE_INFINITY;
    share = firstShare;
    moveToNext();
    lastW = measure();
    System.arraycopy(pulls, 0, meanPulls, 0, values);
  }

  private int moveToNext() {
    int changed = 0;
    for (int tile = 0; tile < search.tiles; tile++) {
      if (next[tile] != modes[tile]) {
        if (search.workMeter.spend(values / 2)) {
          return 0;
        }
        search.switchTile(tile, modes[tile], next[tile], channels);
        modes[tile] = next[tile];
        changed++;
      }
    }
    return search.workMeter.spend(search.tiles / 2) ? 0 : changed;
  }

  /** Finds the present choice's pulls. Returns its power, which is infinite if it has no beams. */
  private double measure() {
    double powerW = roughPowerW(allowedW);
    if (powerW < bestW || bestW == Double.POSITIVE_INFINITY) {
      bestW = powerW;
      System.arraycopy(modes, 0, bestModes, 0, search.tiles);
    }
    if (powerW < Double.POSITIVE_INFINITY
        || (allowedW > 0 && roughPowerW(easedW()) < Double.POSITIVE_INFINITY)) {
      gradient.write(pulls);
    } else {
      pullOnGains();
    }
    return powerW;
  }

  private double easedW() {
    return search.choice.seeksMargin() ? EASING * allowedW : 0;
  }

  private double roughPowerW(double costW) {
    if (search.workMeter.spend(values)) {
      return Double.POSITIVE_INFINITY;
    }
    search.choice.allowFor(channels, costW);
    search.choice.kernel.solve(channels, CAP_HEADROOM * search.choice.transmitCapW(), TOLERANCE);
    return search.choice.kernel.powerW();
  }

  /** With no prices to go by: the gradient of the log of the sum of what each would need alone. */
  private void pullOnGains() {
    Arrays.fill(pulls, 0, values, 0);
    double sumW = 0;
    for (int i = 0; i < search.constraints.count; i++) {
      double gain = Vectors.squaredNorm(channels, i * width, width);
      if (gain > 0) {
        double aloneW = search.constraints.likelyW[i] / gain;
        Vectors.add(-2 * aloneW / gain, channels, i * width, pulls, i * width, width);
        sumW += aloneW;
      }
    }
    Vectors.scale(sumW > 0 ? 1 / sumW : 0, pulls, 0, values);
  }
}
