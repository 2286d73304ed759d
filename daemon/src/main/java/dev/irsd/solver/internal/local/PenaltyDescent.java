package dev.irsd.solver.internal.local;

import dev.irsd.solver.internal.search.SearchState;

/**
 * One run of the penalty SCA: minimises {@code log f(b) + chi sum (b - b^2)} over a simplex for
 * each tile, raises chi until b is binary, rounds, and solves once more.
 *
 * <p>A step linearises both terms and adds a proximal one, which makes it a projection for each
 * tile. It is shortened until the objective falls.
 */
final class PenaltyDescent {
  /** Sees each accepted point of a run. */
  @FunctionalInterface
  interface Observer {
    void accepted(double penaltyWeight, double objective);
  }

  private static final double TOLERANCE = 1e-3;
  private static final double FIRST_PENALTY = 0.01;
  private static final double PENALTY_GROWTH = 5;
  private static final int PENALTY_STAGES = 5;
  private static final int STEPS_PER_STAGE = 4;
  private static final int BACKTRACKS = 3;
  private static final double SHORTENING = 0.25;

  /** A step that promises less than this fall of the objective is not worth a solve. */
  private static final double LEAST_FALL = 4e-3;

  /** A start may lie this far above the power cap, and still descend below it. */
  private static final double CAP_HEADROOM = 1e4;

  private final SearchState search;
  private final Relaxation relaxation;
  private final Observer observer;
  private int[] rounded = new int[0];
  private double[] blend = new double[0];
  private double[] trial = new double[0];
  private double[] gradient = new double[0];
  private int stride;
  private double logPower;
  private double stepLength;

  PenaltyDescent(SearchState search, Observer observer) {
    this.search = search;
    this.relaxation = new Relaxation(search);
    this.observer = observer;
  }

  /** Descends from a choice among the candidates, and offers the result to the search. */
  void run(int[] modes) {
    if (!place(modes)) {
      return;
    }
    relaxation.begin();
    double powerW =
        relaxation.powerW(blend, CAP_HEADROOM * search.choice.transmitCapW(), TOLERANCE);
    if (powerW == Double.POSITIVE_INFINITY || !relaxation.logGradient(gradient)) {
      return;
    }
    logPower = StrictMath.log(powerW);
    search.counts.scaDescents++;
    stepLength = 2.0 * search.tiles;
    double penalty = FIRST_PENALTY / search.tiles;
    for (int stage = 0; stage < PENALTY_STAGES; stage++, penalty *= PENALTY_GROWTH) {
      observer.accepted(penalty, logPower + penalty * fractionality(blend));
      int steps = 0;
      while (steps < STEPS_PER_STAGE && step(penalty)) {
        steps++;
      }
      if (search.workMeter.isSpent() || (steps < STEPS_PER_STAGE && fractionality(blend) < 1e-9)) {
        break;
      }
    }
    if (round()) {
      search.solve(rounded, search.cutoffW());
    }
  }

  private boolean place(int[] modes) {
    stride = search.channels.modes();
    rounded = search.forTiles(rounded);
    if (blend.length < search.tiles * stride) {
      blend = new double[search.tiles * stride];
      trial = new double[blend.length];
      gradient = new double[blend.length];
    }
    for (int tile = 0; tile < search.tiles && !search.workMeter.spend(stride); tile++) {
      for (int c = 0; c < search.candidates.count(tile); c++) {
        blend[tile * stride + c] = search.candidates.mode(tile, c) == modes[tile] ? 1 : 0;
      }
    }
    return !search.workMeter.isSpent();
  }

  private boolean step(double penalty) {
    search.counts.scaSteps++;
    double objective = logPower + penalty * fractionality(blend);
    for (int attempt = 0; attempt < BACKTRACKS; attempt++, stepLength *= SHORTENING) {
      if (propose(penalty) < LEAST_FALL || search.workMeter.isSpent()) {
        return false;
      }
      double trialPenalty = penalty * fractionality(trial);
      double powerW = relaxation.powerW(trial, StrictMath.exp(objective - trialPenalty), TOLERANCE);
      double trialLogPower = StrictMath.log(powerW);
      if (trialLogPower + trialPenalty < objective) {
        double[] previous = blend;
        blend = trial;
        trial = previous;
        logPower = trialLogPower;
        stepLength *= 2;
        observer.accepted(penalty, logPower + trialPenalty);
        return relaxation.logGradient(gradient);
      }
    }
    return false;
  }

  /** Writes the projected step, and returns the fall that the linearisation promises for it. */
  private double propose(double penalty) {
    double fall = 0;
    for (int tile = 0; tile < search.tiles && !search.workMeter.spend(8 * stride); tile++) {
      int from = tile * stride;
      int to = from + search.candidates.count(tile);
      for (int at = from; at < to; at++) {
        trial[at] = blend[at] - stepLength * slope(at, penalty);
      }
      projectOntoSimplex(trial, from, to);
      for (int at = from; at < to; at++) {
        fall -= slope(at, penalty) * (trial[at] - blend[at]);
      }
    }
    return fall;
  }

  private double slope(int at, double penalty) {
    return gradient[at] + penalty * (1 - 2 * blend[at]);
  }

  /** Michelot's method: raises a level until the parts above it sum to one. */
  static void projectOntoSimplex(double[] values, int from, int to) {
    double level = Double.NEGATIVE_INFINITY;
    while (true) {
      double sum = 0;
      int above = 0;
      for (int at = from; at < to; at++) {
        if (values[at] > level) {
          sum += values[at];
          above++;
        }
      }
      double next = (sum - 1) / above;
      if (!(next > level)) {
        break;
      }
      level = next;
    }
    for (int at = from; at < to; at++) {
      values[at] = Math.max(0, values[at] - level);
    }
  }

  private double fractionality(double[] weights) {
    double sum = 0;
    for (int tile = 0; tile < search.tiles && !search.workMeter.spend(stride); tile++) {
      for (int at = tile * stride; at < tile * stride + search.candidates.count(tile); at++) {
        sum += weights[at] * (1 - weights[at]);
      }
    }
    return sum;
  }

  private boolean round() {
    for (int tile = 0; tile < search.tiles && !search.workMeter.spend(stride); tile++) {
      int largest = 0;
      for (int c = 1; c < search.candidates.count(tile); c++) {
        if (blend[tile * stride + c] > blend[tile * stride + largest]) {
          largest = c;
        }
      }
      rounded[tile] = search.candidates.mode(tile, largest);
    }
    return !search.workMeter.isSpent();
  }
}
