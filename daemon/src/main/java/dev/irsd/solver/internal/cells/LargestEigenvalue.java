package dev.irsd.solver.internal.cells;

import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.WorkMeter;

/**
 * A proven ceiling on the eigenvalues of a real, positive semidefinite matrix G: a level s at which
 * {@code s I - G} has a Cholesky factor. The level is found by halving, from the trace down.
 */
final class LargestEigenvalue {
  private static final double TOLERANCE = 3e-3;

  private final WorkMeter workMeter;
  private double[] factor = new double[0];

  LargestEigenvalue(WorkMeter workMeter) {
    this.workMeter = workMeter;
  }

  /** Holds, though less closely, if the budget ends. */
  double above(double[] matrix, int order) {
    if (factor.length < order * order) {
      factor = new double[order * order];
    }
    double trace = 0;
    double squares = 0;
    for (int i = 0; i < order; i++) {
      trace += matrix[i * order + i];
      squares += Vectors.squaredNorm(matrix, i * order, order);
    }
    double high = trace;
    double low = Math.max(trace / order, Math.min(trace, squares / trace));
    while (high > low * (1 + TOLERANCE) && low > Double.MIN_NORMAL && !workMeter.isSpent()) {
      double middle = low * Math.sqrt(high / low);
      if (isAbove(middle, matrix, order)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private boolean isAbove(double level, double[] matrix, int order) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = (i == j ? level : 0) - matrix[i * order + j];
        for (int k = 0; k < j; k++) {
          rest -= factor[i * order + k] * factor[j * order + k];
        }
        if (i == j && !(rest > 0)) {
          return false;
        }
        // The diagonal holds inverses.
        factor[i * order + j] = i == j ? 1 / Math.sqrt(rest) : rest * factor[j * order + j];
      }
      if (workMeter.spend(i * i / 4 + i + 4)) {
        return false;
      }
    }
    return true;
  }
}
