package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import org.jspecify.annotations.Nullable;

/**
 * The exact solver for fixed channels: a predictor-corrector method (HKM direction) for
 *
 * <pre>
 * primal  min sum_k Tr X_k    with sum_k q_ik a_i^H X_k a_i >= b_i,  X_k >= 0
 * dual    max sum_i b_i y_i   with I - sum_i q_ik y_i a_i a_i^H >= 0,  y >= 0
 * </pre>
 *
 * <p>where a_i is a unit channel and b_i the receiver's need over its gain. Every iterate is dual
 * feasible, so a solve can stop as soon as its bound passes a cut-off. It allocates nothing.
 */
public final class InteriorPoint {
  private static final int MAX_ITERATIONS = 80;

  /** Most feasible problems have converged by then; later iterates may be following a ray. */
  private static final int FIRST_RAY_TEST = 12;

  /** A bound that has grown by this factor shows that the start had the wrong scale. */
  private static final double RESTART_GROWTH = 8;

  /** With shares of this size for a decoder and for all harvesters, each slack starts above 0.2. */
  private static final double START_PRICE = 0.4;

  /**
   * The gap aimed at, as a share of the tolerance. Going further would use up the surplus that
   * keeps a receiver 80 dB weaker than the rest above its SINR despite rounding.
   */
  private static final double FINAL_GAP_SHARE = 0.3;

  public final ChannelBasis basis = new ChannelBasis();
  public final StreamBlock[] blocks = new StreamBlock[MAX_RECEIVERS];

  /** The dual variables y, which do not depend on the unit of power. */
  public final double[] prices = new double[MAX_RECEIVERS];

  /** Feasible prices that are worth the bound, if that is below the cut-off. */
  final double[] boundPrices = new double[MAX_RECEIVERS];

  private final PowerConstraints constraints;
  private final WorkMeter workMeter;
  private final UplinkPrices uplink = new UplinkPrices();
  private final NewtonSystem system = new NewtonSystem();
  private final double[] needs = new double[MAX_RECEIVERS];
  private final double[] surplus = new double[MAX_RECEIVERS];
  private final double[] priceStep = new double[MAX_RECEIVERS];
  private final double[] surplusStep = new double[MAX_RECEIVERS];
  private final double[] predictedPriceStep = new double[MAX_RECEIVERS];
  private double unitW;
  private double boundW;
  private double powerW;
  private int iterations;
  private int servedCount;
  private int blockWork;
  private int primalRung;
  private int dualRung;

  InteriorPoint(PowerConstraints constraints, WorkMeter workMeter) {
    this.constraints = constraints;
    this.workMeter = workMeter;
    double[] work = Hermitian.allocate();
    for (int k = 0; k < blocks.length; k++) {
      blocks[k] = new StreamBlock(basis, work);
    }
  }

  /** Call after the constraints change. */
  void assignStreams() {
    for (int k = 0; k < constraints.streams; k++) {
      blocks[k].assign(constraints, k);
    }
  }

  public void solve(double[] channels, double cutoffW, double tolerance) {
    solve(channels, cutoffW, tolerance, null);
  }

  /**
   * Runs until the relative gap is within the tolerance, the bound reaches the cut-off, the budget
   * ends or rounding stops all progress. {@link #boundW} and {@link #powerW} hold in every case.
   *
   * @param channels each constraint's channel in turn
   * @param hint the prices of a like problem; they and the last solve's may prove the cut-off at
   *     once
   */
  void solve(double[] channels, double cutoffW, double tolerance, double @Nullable [] hint) {
    iterations = 0;
    powerW = Double.POSITIVE_INFINITY;
    basis.measure(channels, constraints.count, constraints.antennas);
    boundW = constraints.powerBoundW(basis.gains);
    if (boundW >= cutoffW || !basis.span(channels, workMeter)) {
      return;
    }
    constraints.priceBound(basis.gains, boundPrices);
    servedCount = constraints.count;
    blockWork = basis.rank * constraints.count * (basis.rank + constraints.count) / 2 + 60;
    if (hint != null && (rulesOut(hint, cutoffW) || rulesOut(prices, cutoffW))) {
      return;
    }
    iterate(cutoffW, tolerance);
    boolean stalled =
        powerW == Double.POSITIVE_INFINITY && boundW < cutoffW && !workMeter.isSpent();
    if (stalled && constraints.decoders > 0 && constraints.harvesters() > 0) {
      boundByDecodersAlone(cutoffW, tolerance);
    }
  }

  /** Beside harvesters that need far more power, rounding can hide that decoders conflict. */
  private void boundByDecodersAlone(double cutoffW, double tolerance) {
    double jointBoundW = boundW;
    servedCount = constraints.decoders;
    boundW = constraints.decodersBoundW(basis.gains);
    iterate(cutoffW, tolerance);
    boundW = Math.max(boundW, jointBoundW);
    powerW = Double.POSITIVE_INFINITY;
  }

  private void iterate(double cutoffW, double tolerance) {
    int lastIteration = iterations + MAX_ITERATIONS;
    if (!start()) {
      return;
    }
    while (iterations < lastIteration && linearise()) {
      keepIfFeasible();
      if (powerW <= boundW * (1 + tolerance)) {
        return;
      }
      iterations++;
      if (!step(cutoffW, tolerance) || (iterations >= FIRST_RAY_TEST && followsRay(cutoffW))) {
        return;
      }
      if (boundW > RESTART_GROWTH * unitW && powerW > RESTART_GROWTH * boundW && !restart()) {
        return;
      }
    }
  }

  /** No beams need less. */
  double boundW() {
    return boundW;
  }

  /** The power of the blocks' kept covariances, which are feasible; infinite if there are none. */
  public double powerW() {
    return powerW;
  }

  public int iterations() {
    return iterations;
  }

  private boolean start() {
    if (hasTooFewDimensions()) {
      boundW = Double.POSITIVE_INFINITY;
      return false;
    }

    uplink.reset(constraints);
    uplink.raise(constraints, basis, workMeter);
    if (centreAtStartPrices()) {
      return true;
    }
    // Rounding has carried the sweeps out of the feasible set.
    uplink.reset(constraints);
    return !workMeter.isSpent() && centreAtStartPrices();
  }

  private boolean centreAtStartPrices() {
    double valueW = 0;
    for (int i = 0; i < constraints.count; i++) {
      prices[i] = startPrice(i);
      valueW +=
          i < constraints.decoders ? uplink.prices[i] * constraints.needW[i] / basis.gains[i] : 0;
    }
    return centre(Math.max(boundW, valueW));
  }

  private double startPrice(int i) {
    return START_PRICE
        * (i < constraints.decoders ? uplink.prices[i] : 1.0 / constraints.harvesters());
  }

  /** The covariances began far too small, and would jam: begin again at the scale now known. */
  private boolean restart() {
    for (int i = 0; i < constraints.count; i++) {
      prices[i] = 0.5 * (prices[i] + startPrice(i));
    }
    return centre(boundW);
  }

  /** Takes a unit of power, and puts the primal point on the central path. */
  private boolean centre(double scaleW) {
    unitW = scaleW;
    double complementarity = 0.5;
    for (int i = 0; i < constraints.count; i++) {
      needs[i] = i < servedCount ? constraints.needW[i] / basis.gains[i] / unitW : 0;
      surplus[i] = complementarity / prices[i];
    }
    for (int k = 0; k < constraints.streams; k++) {
      if (!blocks[k].start(prices, complementarity) || workMeter.spend(blockWork)) {
        return false;
      }
    }
    return true;
  }

  /** Whatever the power, a stream takes SINR / (1 + SINR) of a dimension. */
  private boolean hasTooFewDimensions() {
    double taken = 0;
    for (int k = 0; k < constraints.decoders; k++) {
      taken += constraints.minSinr[k] / (1 + constraints.minSinr[k]);
      if (basis.lengths[k] <= k && taken >= basis.lengths[k]) {
        return true;
      }
    }
    return false;
  }

  private boolean linearise() {
    system.clear(constraints.count);
    for (int k = 0; k < constraints.streams; k++) {
      if (workMeter.spend(blockWork) || !blocks[k].invertSlack() || workMeter.spend(blockWork)) {
        return false;
      }
      blocks[k].linearise(system);
    }
    for (int i = 0; i < constraints.count; i++) {
      system.matrix[i * constraints.count + i] += surplus[i] / prices[i];
    }
    return true;
  }

  /** An iterate that delivers something to everyone is feasible once it is scaled. */
  private void keepIfFeasible() {
    double scale = 0;
    for (int i = 0; i < constraints.count; i++) {
      if (!(system.delivered[i] > 0)) {
        return;
      }
      scale = Math.max(scale, unitW * needs[i] / system.delivered[i]);
    }
    double scaledW = scale * power();
    if (scaledW < powerW) {
      powerW = scaledW;
      for (int k = 0; k < constraints.streams; k++) {
        blocks[k].keep(scale);
      }
    }
  }

  private boolean step(double cutoffW, double tolerance) {
    system.factor();
    if (!predict() || boundW >= cutoffW) {
      return false;
    }
    double gap = gapAfter(0, 0);
    double shrink =
        Math.max(0, gapAfter(StepLadder.reach(primalRung), StepLadder.reach(dualRung))) / gap;
    double targetGap =
        Math.max(gap * Math.min(1, shrink * shrink), FINAL_GAP_SHARE * tolerance * boundW / unitW);
    if (!correct(targetGap / (constraints.streams * basis.rank + constraints.count))
        || boundW >= cutoffW) {
      return false;
    }
    double primalLength = StepLadder.length(primalRung);
    double dualLength = StepLadder.length(dualRung);
    if (primalLength == 0 || dualLength == 0) {
      return false;
    }
    for (int i = 0; i < constraints.count; i++) {
      surplus[i] += primalLength * surplusStep[i];
      prices[i] += dualLength * priceStep[i];
    }
    for (int k = 0; k < constraints.streams; k++) {
      blocks[k].advance(primalLength, dualLength);
    }
    return true;
  }

  private boolean predict() {
    System.arraycopy(needs, 0, priceStep, 0, constraints.count);
    system.solve(priceStep);
    for (int i = 0; i < constraints.count; i++) {
      surplusStep[i] = -surplus[i] * (1 + priceStep[i] / prices[i]);
    }
    for (int k = 0; k < constraints.streams; k++) {
      if (workMeter.spend(blockWork)) {
        return false;
      }
      blocks[k].predict(priceStep);
    }
    // A predictor always ends on or past the boundary, so the top rung is not worth a try.
    return findLengths(1);
  }

  private boolean correct(double target) {
    for (int i = 0; i < constraints.count; i++) {
      predictedPriceStep[i] = priceStep[i];
      surplusStep[i] = (target - surplusStep[i] * priceStep[i]) / prices[i];
      priceStep[i] = needs[i] - target * system.centring[i] + surplusStep[i];
    }
    for (int k = 0; k < constraints.streams; k++) {
      if (workMeter.spend(blockWork)) {
        return false;
      }
      blocks[k].subtractCurvature(predictedPriceStep, priceStep);
    }
    system.solve(priceStep);
    for (int i = 0; i < constraints.count; i++) {
      surplusStep[i] -= surplus[i] * (1 + priceStep[i] / prices[i]);
    }
    for (int k = 0; k < constraints.streams; k++) {
      if (workMeter.spend(blockWork)) {
        return false;
      }
      blocks[k].correct(priceStep, predictedPriceStep, target);
    }
    return findLengths(0);
  }

  /** The furthest dual point that was tried and found feasible also raises the bound. */
  private boolean findLengths(int topRung) {
    primalRung = StepLadder.keepingPositive(topRung, surplus, surplusStep, constraints.count);
    dualRung = StepLadder.keepingPositive(topRung, prices, priceStep, constraints.count);
    for (int k = 0; k < constraints.streams; k++) {
      if (workMeter.spend(blockWork)) {
        return false;
      }
      primalRung = StepLadder.keepingCovariancePositive(primalRung, blocks[k], workMeter);
      dualRung = StepLadder.keepingSlackPositive(dualRung, blocks[k], workMeter);
    }
    if (workMeter.isSpent()) {
      return false;
    }
    double value = 0;
    for (int i = 0; i < constraints.count; i++) {
      value += needs[i] * (prices[i] + StepLadder.reach(dualRung) * priceStep[i]);
    }
    if (value * unitW > boundW) {
      boundW = value * unitW;
      for (int i = 0; i < constraints.count; i++) {
        boundPrices[i] = prices[i] + StepLadder.reach(dualRung) * priceStep[i];
      }
    }
    return true;
  }

  /** The sum of Tr(X Z) and of surplus times price, after steps of these lengths. */
  private double gapAfter(double primalLength, double dualLength) {
    double gap = power();
    for (int k = 0; k < constraints.streams; k++) {
      gap += primalLength * blocks[k].powerStep();
    }
    for (int i = 0; i < constraints.count; i++) {
      double net = system.delivered[i] - surplus[i];
      gap -= (prices[i] + dualLength * priceStep[i]) * (net + primalLength * (needs[i] - net));
    }
    return gap;
  }

  /** Decoders that cannot all be served have prices that stay feasible however they are scaled. */
  private boolean followsRay(double cutoffW) {
    return powerW == Double.POSITIVE_INFINITY && rulesOut(prices, constraints.decoders, cutoffW);
  }

  private boolean rulesOut(double[] trial, double cutoffW) {
    return rulesOut(trial, constraints.count, cutoffW);
  }

  /** Whether the first receivers' prices are still feasible when scaled to be worth the cut-off. */
  private boolean rulesOut(double[] trial, int receivers, double cutoffW) {
    double valueW = 0;
    for (int i = 0; i < receivers; i++) {
      valueW += trial[i] * constraints.needW[i] / basis.gains[i];
    }
    if (!(valueW > 0)) {
      return false;
    }
    for (int i = 0; i < constraints.count; i++) {
      priceStep[i] = i < receivers ? trial[i] * (cutoffW / valueW) : 0;
    }
    for (int k = 0; k < constraints.streams; k++) {
      if (workMeter.spend(blockWork / 2) || !blocks[k].admits(priceStep)) {
        return false;
      }
    }
    boundW = cutoffW;
    return true;
  }

  private double power() {
    double sum = 0;
    for (int k = 0; k < constraints.streams; k++) {
      sum += blocks[k].power();
    }
    return sum;
  }
}
