package dev.irsd.probing.internal.sounding;

/**
 * The factor L of a Gram matrix G = L L'. It works in place on one triangle and skips each row's
 * leading zeros, so 1,025 unknowns take 4 MB, and next to no time if their columns are orthogonal.
 */
public final class Cholesky {
  /** Lets a singular matrix be factored, so that its inverse shows what is not identified. */
  private static final double RIDGE = 1e-9;

  private final double[][] lower;
  private final int[] firstNonZero;
  private double leastPivot = Double.POSITIVE_INFINITY;

  /** Overwrites the lower triangle that it is given. */
  public Cholesky(double[][] gram) {
    lower = gram;
    firstNonZero = new int[gram.length];
    for (int row = 0; row < gram.length; row++) {
      double[] own = gram[row];
      int first = substitute(own, row);
      firstNonZero[row] = first;
      double pivot = Math.max(RIDGE, own[row] + RIDGE - dot(own, own, first, row));
      leastPivot = Math.min(leastPivot, pivot);
      own[row] = Math.sqrt(pivot);
    }
  }

  /** Near zero if some column is a combination of the others. */
  public double leastPivot() {
    return leastPivot;
  }

  /** x' inverse(G) x. Overwrites x. */
  public double inverseForm(double[] x) {
    return dot(x, x, substitute(x, x.length), x.length);
  }

  /** Replaces B, given by its rows, with inverse(G) B. */
  public void solve(double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      for (int earlier = firstNonZero[row]; earlier < row; earlier++) {
        addTimes(rows[row], -lower[row][earlier], rows[earlier]);
      }
      divide(rows[row], lower[row][row]);
    }
    for (int row = rows.length - 1; row >= 0; row--) {
      divide(rows[row], lower[row][row]);
      for (int earlier = firstNonZero[row]; earlier < row; earlier++) {
        addTimes(rows[earlier], -lower[row][earlier], rows[row]);
      }
    }
  }

  static void addTimes(double[] sum, double factor, double[] term) {
    for (int at = 0; at < sum.length; at++) {
      sum[at] += factor * term[at];
    }
  }

  /** Applies inverse(L) to the start of x, and returns how many zeros lead it. */
  private int substitute(double[] x, int length) {
    int first = 0;
    while (first < length && x[first] == 0) {
      first++;
    }
    for (int at = first; at < length; at++) {
      x[at] = (x[at] - dot(x, lower[at], Math.max(first, firstNonZero[at]), at)) / lower[at][at];
    }
    return first;
  }

  private static void divide(double[] values, double divisor) {
    for (int at = 0; at < values.length; at++) {
      values[at] /= divisor;
    }
  }

  /** Four sums, since one would wait for each of its own additions. */
  private static double dot(double[] left, double[] right, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int at = from;
    for (; at < to - 3; at += 4) {
      first += left[at] * right[at];
      second += left[at + 1] * right[at + 1];
      third += left[at + 2] * right[at + 2];
      fourth += left[at + 3] * right[at + 3];
    }
    for (; at < to; at++) {
      first += left[at] * right[at];
    }
    return first + second + third + fourth;
  }
}
