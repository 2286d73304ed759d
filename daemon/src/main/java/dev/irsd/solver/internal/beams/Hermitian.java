package dev.irsd.solver.internal.beams;

import dev.irsd.model.Limits;
import dev.irsd.model.Vectors;

/**
 * Kernels on small Hermitian matrices, stored row by row with real and imaginary parts alternating.
 * They read and write the lower triangle alone, unless they say otherwise.
 */
final class Hermitian {
  private Hermitian() {}

  /** Room for the largest matrix. */
  static double[] allocate() {
    return new double[2 * Limits.MAX_RECEIVERS * Limits.MAX_RECEIVERS];
  }

  static double trace(int order, double[] a) {
    double sum = 0;
    for (int i = 0; i < order; i++) {
      sum += a[2 * (i * order + i)];
    }
    return sum;
  }

  static void addToDiagonal(int order, double[] a, double value) {
    for (int i = 0; i < order; i++) {
      a[2 * (i * order + i)] += value;
    }
  }

  /** Adds {@code weight v v^H}, for a v that is zero past its length. */
  static void addOuter(int order, double[] a, double weight, double[] v, int at, int length) {
    for (int i = 0; i < length; i++) {
      double re = weight * v[at + 2 * i];
      double im = weight * v[at + 2 * i + 1];
      int row = 2 * i * order;
      for (int j = 0; j <= 2 * i; j += 2) {
        a[row + j] += re * v[at + j] + im * v[at + j + 1];
        a[row + j + 1] += im * v[at + j] - re * v[at + j + 1];
      }
    }
  }

  /** Fills the upper triangle from the lower. */
  static void mirror(int order, double[] a) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        a[2 * (j * order + i)] = a[2 * (i * order + j)];
        a[2 * (j * order + i) + 1] = -a[2 * (i * order + j) + 1];
      }
      a[2 * (i * order + i) + 1] = 0;
    }
  }

  /** Whether {@code a + step b} is positive definite. */
  static boolean isPositive(int order, double[] a, double step, double[] b, double[] work) {
    for (int i = 0; i < 2 * order * order; i++) {
      work[i] = a[i] + step * b[i];
    }
    return eliminate(order, work);
  }

  /** Whether the matrix is positive definite, by an elimination that destroys it. */
  static boolean eliminate(int order, double[] a) {
    int stride = 2 * order;
    for (int last = order - 1; last >= 0; last--) {
      int pivotRow = last * stride;
      double pivot = a[pivotRow + 2 * last];
      if (!(pivot > 0)) {
        return false;
      }
      double inverse = 1 / pivot;
      for (int i = 0; i < last; i++) {
        double re = a[pivotRow + 2 * i] * inverse;
        double im = -a[pivotRow + 2 * i + 1] * inverse;
        int row = i * stride;
        for (int j = 0; j <= 2 * i; j += 2) {
          a[row + j] -= re * a[pivotRow + j] - im * a[pivotRow + j + 1];
          a[row + j + 1] -= re * a[pivotRow + j + 1] + im * a[pivotRow + j];
        }
      }
    }
    return true;
  }

  /**
   * Writes both triangles of the inverse, by symmetric sweeps.
   *
   * @return false if the matrix is not positive definite
   */
  static boolean invert(int order, double[] a, double[] inverse, double[] column) {
    int stride = 2 * order;
    System.arraycopy(a, 0, inverse, 0, order * stride);
    for (int p = 0; p < order; p++) {
      int diagonal = p * stride + 2 * p;
      if (!(inverse[diagonal] > 0)) {
        return false;
      }
      double scale = 1 / inverse[diagonal];
      readColumn(order, inverse, p, column);
      addOuter(order, inverse, -scale, column, 0, order);
      for (int i = 0; i < p; i++) {
        inverse[p * stride + 2 * i] = column[2 * i] * scale;
        inverse[p * stride + 2 * i + 1] = -column[2 * i + 1] * scale;
      }
      for (int i = p + 1; i < order; i++) {
        inverse[i * stride + 2 * p] = column[2 * i] * scale;
        inverse[i * stride + 2 * p + 1] = column[2 * i + 1] * scale;
      }
      inverse[diagonal] = -scale;
    }
    Vectors.scale(-1, inverse, 0, order * stride);
    mirror(order, inverse);
    return true;
  }

  static void readColumn(int order, double[] a, int index, double[] column) {
    for (int i = 0; i < index; i++) {
      column[2 * i] = a[2 * (index * order + i)];
      column[2 * i + 1] = -a[2 * (index * order + i) + 1];
    }
    for (int i = index; i < order; i++) {
      column[2 * i] = a[2 * (i * order + index)];
      column[2 * i + 1] = a[2 * (i * order + index) + 1];
    }
    column[2 * index + 1] = 0;
  }
}
