package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import java.util.Arrays;

/** The interior-point step's equations, reduced to one unknown for each receiver's price. */
final class NewtonSystem {
  /** A pivot below this share of its diagonal entry is rounding: twin receivers cause it. */
  private static final double LEAST_PIVOT_SHARE = 1e-15;

  /** The upper triangle, row by row. */
  final double[] matrix = new double[MAX_RECEIVERS * MAX_RECEIVERS];

  /** Each constraint's left side at the covariances. */
  final double[] delivered = new double[MAX_RECEIVERS];

  /** Each constraint's left side at the inverse slacks. */
  final double[] centring = new double[MAX_RECEIVERS];

  private final double[] inversePivots = new double[MAX_RECEIVERS];
  private int order;

  void clear(int unknowns) {
    order = unknowns;
    Arrays.fill(matrix, 0, order * order, 0);
    Arrays.fill(delivered, 0, order, 0);
    Arrays.fill(centring, 0, order, 0);
  }

  /** Factors the matrix in place, as U^T D^-1 U. */
  void factor() {
    for (int i = 0; i < order; i++) {
      double leastPivot = LEAST_PIVOT_SHARE * matrix[i * order + i];
      for (int p = 0; p < i; p++) {
        double factor = matrix[p * order + i] * inversePivots[p];
        for (int j = i; j < order; j++) {
          matrix[i * order + j] -= factor * matrix[p * order + j];
        }
      }
      inversePivots[i] = 1 / Math.max(matrix[i * order + i], leastPivot);
    }
  }

  /** Replaces the right-hand side by the solution. */
  void solve(double[] vector) {
    for (int p = 0; p < order; p++) {
      double scaled = vector[p] * inversePivots[p];
      for (int j = p + 1; j < order; j++) {
        vector[j] -= scaled * matrix[p * order + j];
      }
    }
    for (int p = order - 1; p >= 0; p--) {
      double rest = vector[p];
      for (int j = p + 1; j < order; j++) {
        rest -= matrix[p * order + j] * vector[j];
      }
      vector[p] = rest * inversePivots[p];
    }
  }
}
