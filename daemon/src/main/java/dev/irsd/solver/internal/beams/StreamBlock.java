package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Vectors;

/**
 * One stream's share of the interior-point method: its covariance X, its dual slack {@code Z = I -
 * sum of q_i y_i a_i a_i^H}, and the Newton step {@code dX = target Z^-1 - X - sym(X dZ Z^-1)}.
 */
public final class StreamBlock {
  final double[] shares = new double[MAX_RECEIVERS];

  /** The covariance of the best feasible iterate so far, both triangles. */
  public final double[] keptCovariance = Hermitian.allocate();

  private final ChannelBasis basis;
  private final double[] covariance = Hermitian.allocate();
  private final double[] covarianceStep = Hermitian.allocate();
  private final double[] slack = Hermitian.allocate();
  private final double[] slackStep = Hermitian.allocate();
  private final double[] slackInverse = Hermitian.allocate();
  private final double[] covarianceOnChannels = Hermitian.allocate();
  private final double[] inverseOnChannels = Hermitian.allocate();
  private final double[] predictorOnChannels = Hermitian.allocate();
  private final double[] inverseForm = Hermitian.allocate();
  private final double[] work;
  private int count;
  private int rank;

  /** Blocks take turns, so they may share one scratch matrix. */
  StreamBlock(ChannelBasis basis, double[] work) {
    this.basis = basis;
    this.work = work;
  }

  void assign(PowerConstraints constraints, int stream) {
    count = constraints.count;
    for (int i = 0; i < count; i++) {
      shares[i] = constraints.share(i, stream);
    }
  }

  /** Starts on the central path, where X Z is a multiple of the identity. */
  boolean start(double[] prices, double complementarity) {
    rank = basis.rank;
    basis.charge(shares, prices, slack);
    Hermitian.addToDiagonal(rank, slack, 1);
    boolean positive = Hermitian.invert(rank, slack, covariance, work);
    Vectors.scale(complementarity, covariance, 0, 2 * rank * rank);
    return positive;
  }

  /** Whether these prices leave the slack positive definite. */
  boolean admits(double[] prices) {
    basis.charge(shares, prices, work);
    Hermitian.addToDiagonal(basis.rank, work, 1);
    return Hermitian.eliminate(basis.rank, work);
  }

  /** False if rounding has broken the slack. */
  boolean invertSlack() {
    if (!Hermitian.invert(rank, slack, slackInverse, work)) {
      return false;
    }
    basis.multiply(slackInverse, inverseOnChannels);
    basis.project(inverseOnChannels, inverseForm);
    return true;
  }

  /** Adds this block's terms to the Newton system, once its slack is inverted. */
  void linearise(NewtonSystem system) {
    basis.multiply(covariance, covarianceOnChannels);
    basis.project(covarianceOnChannels, work);
    for (int i = 0; i < count; i++) {
      int diagonal = 2 * (i * count + i);
      system.delivered[i] += shares[i] * work[diagonal];
      system.centring[i] += shares[i] * inverseForm[diagonal];
      for (int j = i; j < count; j++) {
        system.matrix[i * count + j] += coupling(i, j);
      }
    }
  }

  /** The step that aims straight at the optimum. */
  void predict(double[] priceStep) {
    for (int p = 0; p < rank; p++) {
      for (int i = 0; i < count; i++) {
        int at = 2 * (p * count + i);
        double weight = 0.5 * shares[i] * priceStep[i];
        work[at] = weight * covarianceOnChannels[at];
        work[at + 1] = weight * covarianceOnChannels[at + 1];
      }
    }
    formSteps(priceStep, 0);
  }

  /** Takes the predictor's second-order term from the right-hand side. */
  void subtractCurvature(double[] predictedPriceStep, double[] rightSide) {
    Hermitian.mirror(rank, covarianceStep);
    basis.multiply(covarianceStep, predictorOnChannels);
    basis.project(predictorOnChannels, work);
    for (int i = 0; i < count; i++) {
      rightSide[i] -= coupling(i, i) * predictedPriceStep[i];
      for (int j = i + 1; j < count; j++) {
        double term = coupling(i, j);
        rightSide[i] -= term * predictedPriceStep[j];
        rightSide[j] -= term * predictedPriceStep[i];
      }
    }
  }

  /** The step that aims at the central path, with the predictor's second-order term. */
  void correct(double[] priceStep, double[] predictedPriceStep, double target) {
    for (int i = 0; i < count; i++) {
      double weight = 0.5 * shares[i] * priceStep[i];
      double predicted = 0.5 * shares[i] * predictedPriceStep[i];
      for (int at = 2 * i; at < 2 * rank * count; at += 2 * count) {
        work[at] = weight * covarianceOnChannels[at] + predicted * predictorOnChannels[at];
        work[at + 1] =
            weight * covarianceOnChannels[at + 1] + predicted * predictorOnChannels[at + 1];
      }
    }
    formSteps(priceStep, target);
  }

  /** The work of trying one step length, by the work meter's count. */
  int trialWork() {
    return rank * rank * rank / 4;
  }

  boolean allowsPrimalStep(double length) {
    return Hermitian.isPositive(rank, covariance, length, covarianceStep, work);
  }

  boolean allowsDualStep(double length) {
    return Hermitian.isPositive(rank, slack, length, slackStep, work);
  }

  void advance(double primalLength, double dualLength) {
    for (int i = 0; i < 2 * rank * rank; i++) {
      covariance[i] += primalLength * covarianceStep[i];
      slack[i] += dualLength * slackStep[i];
    }
    Hermitian.mirror(rank, covariance);
  }

  double power() {
    return Hermitian.trace(rank, covariance);
  }

  double powerStep() {
    return Hermitian.trace(rank, covarianceStep);
  }

  void keep(double scale) {
    for (int i = 0; i < 2 * rank * rank; i++) {
      keptCovariance[i] = scale * covariance[i];
    }
  }

  /** {@code q_i q_j Re(F_ij conj(a_i^H Z^-1 a_j))}, for the form F in the scratch matrix. */
  private double coupling(int i, int j) {
    int at = 2 * (i * count + j);
    return shares[i]
        * shares[j]
        * (work[at] * inverseForm[at] + work[at + 1] * inverseForm[at + 1]);
  }

  /** With U in the scratch matrix and S = Z^-1 A: {@code dX = target Z^-1 - X + U S^H + S U^H}. */
  private void formSteps(double[] priceStep, double target) {
    int stride = 2 * count;
    for (int p = 0; p < rank; p++) {
      for (int q = 0; q <= p; q++) {
        int at = 2 * (p * rank + q);
        double re = target * slackInverse[at] - covariance[at];
        double im = target * slackInverse[at + 1] - covariance[at + 1];
        for (int i = 0; i < stride; i += 2) {
          int left = p * stride + i;
          int right = q * stride + i;
          re +=
              (work[left] * inverseOnChannels[right]
                      + work[left + 1] * inverseOnChannels[right + 1])
                  + (inverseOnChannels[left] * work[right]
                      + inverseOnChannels[left + 1] * work[right + 1]);
          im +=
              (work[left + 1] * inverseOnChannels[right]
                      - work[left] * inverseOnChannels[right + 1])
                  + (inverseOnChannels[left + 1] * work[right]
                      - inverseOnChannels[left] * work[right + 1]);
        }
        covarianceStep[at] = re;
        covarianceStep[at + 1] = im;
      }
    }
    basis.charge(shares, priceStep, slackStep);
  }
}
