package dev.irsd.solver.internal.tree;

import dev.irsd.model.Limits;
import dev.irsd.solver.internal.beams.PowerConstraints;

/**
 * Bounds the power that decoders need when they disturb each other. The prices {@code y_k = SINR_k
 * / (h_k^H (I + sum_{i != k} y_i h_i h_i^H)^-1 h_k)} stay dual feasible when they are swept up from
 * below, and with the channels' Gram matrix G that form is {@code 1 / (G + diag(1/y))^-1_kk -
 * 1/y_k}.
 */
final class InterferenceBound {
  private static final int MOST_SWEEPS = 4;
  private static final int MOST = Limits.MAX_RECEIVERS;

  /** Added to the diagonal and to each form, so that rounding can only lower a price. */
  private static final double ROUNDING = 1e-11;

  private final PowerConstraints constraints;
  private final double[] inversePrices = new double[MOST];
  private final double[] inversePivots = new double[MOST];
  private final double[] inverseDiagonal = new double[MOST];

  /** The lower triangle of the inverse of the factor L in L D L^H, row by row. */
  private final double[] factor = new double[MOST * (MOST + 1)];

  InterferenceBound(PowerConstraints constraints) {
    this.constraints = constraints;
  }

  /**
   * Whether the decoders need this power or more, when each SINR is multiplied by a ratio.
   *
   * @param gram its lower triangle, row by row, with real and imaginary parts alternating
   */
  boolean rulesOut(double[] gram, double ratio, double powerW) {
    int count = constraints.decoders;
    double boundW = 0;
    for (int k = 0; k < count; k++) {
      inversePrices[k] = gram[k * (k + 3)] * constraints.needW[k] / (ratio * constraints.aloneW[k]);
      boundW += constraints.needW[k] / inversePrices[k];
    }
    // A sweep adds less than the one before, as a rule, so one that falls far short ends the test.
    double gainedW = Double.POSITIVE_INFINITY;
    for (int sweep = 0;
        sweep < MOST_SWEEPS && boundW < powerW && boundW + gainedW >= powerW;
        sweep++) {
      if (!invertDiagonal(gram, count)) {
        return false;
      }
      double raisedW = 0;
      for (int k = 0; k < count; k++) {
        double form = (1 + ROUNDING) / inverseDiagonal[k] - inversePrices[k];
        double neededW = ratio * constraints.aloneW[k] / form;
        inversePrices[k] = constraints.needW[k] / neededW;
        raisedW += neededW;
      }
      gainedW = raisedW - boundW;
      boundW = raisedW;
    }
    return boundW >= powerW;
  }

  /** Grows the inverse factor by a row at a time. Returns false if rounding has spoilt a pivot. */
  private boolean invertDiagonal(double[] gram, int count) {
    for (int k = 0; k < count; k++) {
      int own = k * (k + 1);
      double pivot = (gram[own + 2 * k] + inversePrices[k]) * (1 + ROUNDING);
      for (int i = 0; i < k; i++) {
        int other = i * (i + 1);
        double re = gram[own + 2 * i];
        double im = gram[own + 2 * i + 1];
        for (int j = 0; j < 2 * i; j += 2) {
          re += gram[own + j] * factor[other + j] + gram[own + j + 1] * factor[other + j + 1];
          im += gram[own + j + 1] * factor[other + j] - gram[own + j] * factor[other + j + 1];
        }
        pivot -= (re * re + im * im) * inversePivots[i];
        re *= inversePivots[i];
        im *= inversePivots[i];
        factor[own + 2 * i] = -re;
        factor[own + 2 * i + 1] = -im;
        for (int j = 0; j < 2 * i; j += 2) {
          factor[own + j] -= re * factor[other + j] - im * factor[other + j + 1];
          factor[own + j + 1] -= re * factor[other + j + 1] + im * factor[other + j];
        }
      }
      if (!(pivot > 0)) {
        return false;
      }
      inversePivots[k] = 1 / pivot;
      inverseDiagonal[k] = inversePivots[k];
      for (int j = 0; j < k; j++) {
        double re = factor[own + 2 * j];
        double im = factor[own + 2 * j + 1];
        inverseDiagonal[j] += (re * re + im * im) * inversePivots[k];
      }
    }
    return true;
  }
}
