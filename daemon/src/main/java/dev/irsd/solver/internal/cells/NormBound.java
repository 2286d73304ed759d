package dev.irsd.solver.internal.cells;

import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.WorkMeter;
import java.util.Arrays;

/**
 * Bounds the norm of {@code sum_t x_t z_t} over all {@code |x_t| <= 1}. For any weights w_t above
 * zero, by Cauchy and Schwarz, its square is at most
 *
 * <pre>
 *   (sum_t w_t) * largest eigenvalue of G,      G = sum_t z_t z_t^T / w_t
 * </pre>
 *
 * <p>with the z_t as real vectors of 2N entries; where x_t is complex, j z_t adds its term to G.
 * These are the dual points of the semidefinite relaxation. The best weights are the lengths of the
 * z_t within G's leading directions, so each round looks through a lens that G has sharpened.
 */
final class NormBound {
  private static final int SHARPENINGS = 2;

  /** The part of its whole squared length that a column keeps, wherever the lens points. */
  private static final double FLOOR = 0.003;

  private static final double ROUNDING = 1e-9;

  int mostRounds = 1;

  private final WorkMeter workMeter;
  private final LargestEigenvalue eigenvalue;

  /** A row for each real coordinate, so that the JIT can use vector instructions along it. */
  private double[][] rows = new double[0][];

  private double[] lengths = new double[0];
  private double[] weights = new double[0];
  private double[] work = new double[0];
  private double[] gram = new double[0];
  private double[] lens = new double[0];
  private int order;
  private int columns;

  NormBound(WorkMeter workMeter) {
    this.workMeter = workMeter;
    this.eigenvalue = new LargestEigenvalue(workMeter);
  }

  /** Bounds the norm of all the receivers' channels, stacked. Infinite if the budget ended. */
  double ofAll(TileSpans spans) {
    reserve(spans.receivers * spans.width, spans.columns);
    double rests = 0;
    for (int r = 0; r < spans.receivers; r++) {
      mix(spans, r, 1, 0, 0);
      rests += spans.rests[r] * spans.rests[r];
    }
    return tighten(spans.isReal, Math.sqrt(rests), 0);
  }

  /**
   * The same for the first receiver's channel times a share, plus the second's times a complex one.
   *
   * @param enough a bound this low need not be improved
   */
  double ofMix(TileSpans spans, double share, double re, double im, double enough) {
    reserve(spans.width, spans.columns);
    mix(spans, 0, share, re, im);
    double rest = share * spans.rests[0] + Math.sqrt(re * re + im * im) * spans.rests[1];
    return tighten(spans.isReal, rest, enough);
  }

  private double tighten(boolean isReal, double rest, double enough) {
    double least = Double.POSITIVE_INFINITY;
    boolean goesOn = !workMeter.isSpent();
    System.arraycopy(lengths, 0, weights, 0, columns);
    for (int round = 0; goesOn; round++) {
      double total = invertWeights();
      if (!sumGram(isReal)) {
        break;
      }
      double norm = Math.sqrt(total * eigenvalue.above(gram, order)) * (1 + ROUNDING) + rest;
      least = norm < least ? norm : least;
      goesOn = least > enough && round + 1 < mostRounds && refocus(round == 0);
    }
    return least;
  }

  private void reserve(int rowCount, int columnCount) {
    order = rowCount;
    columns = columnCount;
    if (rows.length < order || lengths.length < columns) {
      rows = new double[order][columns];
      lengths = new double[columns];
      weights = new double[columns];
      work = new double[Math.max(columns, order)];
      gram = new double[order * order];
      lens = new double[order * order];
    }
    Arrays.fill(lengths, 0, columns, 0);
  }

  /** Fills a receiver's rows from its spans and, unless re and im are zero, the next one's. */
  private void mix(TileSpans spans, int receiver, double share, double re, double im) {
    double[] parts = spans.spans;
    int apart = re == 0 && im == 0 ? 0 : spans.offset(1, 0);
    int width = spans.width;
    for (int n = 0; n < width && !workMeter.spend(2 * columns); n += 2) {
      double[] real = rows[receiver * width + n];
      double[] imaginary = rows[receiver * width + n + 1];
      int at = spans.offset(receiver, 0) + n;
      for (int column = 0; column < columns; column++, at += width) {
        double x = share * parts[at] + re * parts[at + apart] - im * parts[at + apart + 1];
        double y = share * parts[at + 1] + re * parts[at + apart + 1] + im * parts[at + apart];
        real[column] = x;
        imaginary[column] = y;
        lengths[column] += x * x + y * y;
      }
    }
  }

  /** Turns squared weights into inverse ones, and returns the weights' sum. */
  private double invertWeights() {
    double total = 0;
    for (int column = 0; column < columns; column++) {
      double weight = Math.sqrt(weights[column]);
      total += weight;
      weights[column] = weight > 0 ? 1 / weight : 0;
    }
    return total;
  }

  private boolean sumGram(boolean isReal) {
    for (int i = 0; i < order; i += 2) {
      for (int j = 0; j <= i; j += 2) {
        sumBlock(i, j, isReal);
        if (workMeter.spend(columns)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The four entries that join two antennas, in one pass. */
  private void sumBlock(int i, int j, boolean isReal) {
    double[] inverses = weights;
    double[] leftRe = rows[i];
    double[] leftIm = rows[i + 1];
    double[] rightRe = rows[j];
    double[] rightIm = rows[j + 1];
    double reRe = 0;
    double reIm = 0;
    double imRe = 0;
    double imIm = 0;
    for (int column = 0; column < columns; column++) {
      double re = leftRe[column] * inverses[column];
      double im = leftIm[column] * inverses[column];
      reRe += re * rightRe[column];
      reIm += re * rightIm[column];
      imRe += im * rightRe[column];
      imIm += im * rightIm[column];
    }
    setGram(i, j, isReal ? reRe : reRe + imIm);
    setGram(i, j + 1, isReal ? reIm : reIm - imRe);
    setGram(i + 1, j, isReal ? imRe : imRe - reIm);
    setGram(i + 1, j + 1, isReal ? imIm : imIm + reRe);
  }

  private void setGram(int i, int j, double value) {
    gram[i * order + j] = value;
    gram[j * order + i] = value;
  }

  /** Multiplies the lens by G, and takes each column's squared length through it as its weight. */
  private boolean refocus(boolean isFirst) {
    for (int at = 0; isFirst && at < order * order; at++) {
      lens[at] = at % (order + 1) == 0 ? 1 : 0;
    }
    for (int turn = 0; turn < SHARPENINGS; turn++) {
      for (int i = 0; i < order; i++) {
        for (int j = 0; j < order; j++) {
          work[j] = Vectors.realDot(lens, i * order, gram, j * order, order);
        }
        System.arraycopy(work, 0, lens, i * order, order);
        if (workMeter.spend(order * order / 2)) {
          return false;
        }
      }
      double size = Math.sqrt(Vectors.squaredNorm(lens, 0, order * order));
      if (!(size > 0 && size < Double.POSITIVE_INFINITY)) {
        return false;
      }
      Vectors.scale(1 / size, lens, 0, order * order);
    }
    for (int column = 0; column < columns; column++) {
      weights[column] = FLOOR * lengths[column];
    }
    for (int i = 0; i < order; i++) {
      if (!addLengthsAlong(i * order)) {
        return false;
      }
    }
    return true;
  }

  private boolean addLengthsAlong(int lensRow) {
    double[] sums = work;
    Arrays.fill(sums, 0, columns, 0);
    for (int n = 0; n < order; n += 2) {
      addRows(sums, lens[lensRow + n], rows[n], lens[lensRow + n + 1], rows[n + 1], columns);
      if (workMeter.spend(columns / 4)) {
        return false;
      }
    }
    for (int column = 0; column < columns; column++) {
      weights[column] += sums[column] * sums[column];
    }
    return true;
  }

  private static void addRows(double[] sums, double a, double[] x, double b, double[] y, int size) {
    for (int column = 0; column < size; column++) {
      sums[column] += a * x[column] + b * y[column];
    }
  }
}
