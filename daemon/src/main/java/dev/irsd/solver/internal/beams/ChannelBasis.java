package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_ANTENNAS;
import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Vectors;
import java.util.Arrays;

/**
 * The receivers' channels as unit vectors in an orthonormal basis of their span, by Gram-Schmidt.
 * Power outside the span reaches nobody, so the number of antennas drops out here.
 */
public final class ChannelBasis {
  /** What is left of a unit channel below this squared norm is rounding, not a new direction. */
  private static final double DEPENDENT = 1e-27;

  /** Below this squared norm one pass leaves too much of the earlier directions behind. */
  private static final double NEEDS_SECOND_PASS = 1e-3;

  static final int STRIDE = 2 * MAX_RECEIVERS;

  public int rank;

  /** Each channel's squared norm. */
  public final double[] gains = new double[MAX_RECEIVERS];

  /** Receiver i's unit channel starts at {@code i * STRIDE}, and is zero past its length. */
  final double[] coordinates = new double[MAX_RECEIVERS * STRIDE];

  final int[] lengths = new int[MAX_RECEIVERS];
  private final double[] axes = new double[2 * MAX_ANTENNAS * (MAX_RECEIVERS + 1)];
  private int count;
  private int width;

  /** Finds the gains of channels that lie one after another. */
  void measure(double[] channels, int receivers, int antennas) {
    count = receivers;
    width = 2 * antennas;
    for (int i = 0; i < count; i++) {
      gains[i] = Vectors.squaredNorm(channels, i * width, width);
    }
  }

  /**
   * Spans the channels just measured, none of which may be zero.
   *
   * @return false if the budget ended
   */
  boolean span(double[] channels, WorkMeter workMeter) {
    rank = 0;
    for (int i = 0; i < count; i++) {
      int rest = rank * width;
      System.arraycopy(channels, i * width, axes, rest, width);
      Vectors.scale(1 / Math.sqrt(gains[i]), axes, rest, width);
      Arrays.fill(coordinates, i * STRIDE, i * STRIDE + 2 * count, 0);
      double left = removeKnownDirections(i);
      if (left < NEEDS_SECOND_PASS) {
        left = removeKnownDirections(i);
      }
      if (left > DEPENDENT && 2 * rank < width) {
        double norm = Math.sqrt(left);
        Vectors.scale(1 / norm, axes, rest, width);
        coordinates[i * STRIDE + 2 * rank] = norm;
        rank++;
      }
      lengths[i] = rank;
      if (workMeter.spend(rank * width)) {
        return false;
      }
    }
    return true;
  }

  /** Writes the antenna vector that has the given coordinates. */
  public void expand(double[] vector, int from, double[] target, int to) {
    Arrays.fill(target, to, to + width, 0);
    for (int p = 0; p < rank; p++) {
      Vectors.addComplex(
          vector[from + 2 * p], vector[from + 2 * p + 1], axes, p * width, target, to, width);
    }
  }

  /** Writes {@code A a_i} for each unit channel, as column i of a rank x count matrix. */
  void multiply(double[] bothTriangles, double[] product) {
    for (int i = 0; i < count; i++) {
      multiply(bothTriangles, i, product, 2 * i, 2 * count);
    }
  }

  /** Writes {@code A a_i} for one unit channel. */
  public void multiply(double[] bothTriangles, int receiver, double[] vector) {
    multiply(bothTriangles, receiver, vector, 0, 2);
  }

  private void multiply(double[] matrix, int receiver, double[] target, int to, int spacing) {
    int at = receiver * STRIDE;
    int end = 2 * lengths[receiver];
    for (int p = 0; p < rank; p++) {
      int row = 2 * p * rank;
      double re = 0;
      double im = 0;
      for (int q = 0; q < end; q += 2) {
        re += matrix[row + q] * coordinates[at + q] - matrix[row + q + 1] * coordinates[at + q + 1];
        im += matrix[row + q] * coordinates[at + q + 1] + matrix[row + q + 1] * coordinates[at + q];
      }
      target[to + p * spacing] = re;
      target[to + p * spacing + 1] = im;
    }
  }

  /** From such a product, writes {@code a_i^H A a_j} for j >= i into a count x count matrix. */
  void project(double[] product, double[] form) {
    for (int i = 0; i < count; i++) {
      int at = i * STRIDE;
      for (int j = i; j < count; j++) {
        double re = 0;
        double im = 0;
        for (int p = 0; p < lengths[i]; p++) {
          double entryRe = product[2 * (p * count + j)];
          double entryIm = product[2 * (p * count + j) + 1];
          re += coordinates[at + 2 * p] * entryRe + coordinates[at + 2 * p + 1] * entryIm;
          im += coordinates[at + 2 * p] * entryIm - coordinates[at + 2 * p + 1] * entryRe;
        }
        form[2 * (i * count + j)] = re;
        form[2 * (i * count + j) + 1] = im;
      }
    }
  }

  /** Writes the lower triangle of {@code -sum of shares[i] prices[i] a_i a_i^H}. */
  void charge(double[] shares, double[] prices, double[] target) {
    Arrays.fill(target, 0, 2 * rank * rank, 0);
    for (int i = 0; i < count; i++) {
      Hermitian.addOuter(rank, target, -shares[i] * prices[i], coordinates, i * STRIDE, lengths[i]);
    }
  }

  private double removeKnownDirections(int receiver) {
    int rest = rank * width;
    for (int p = 0; p < rank; p++) {
      double re = Vectors.realDot(axes, p * width, axes, rest, width);
      double im = Vectors.imaginaryDot(axes, p * width, axes, rest, width);
      Vectors.addComplex(-re, -im, axes, p * width, axes, rest, width);
      coordinates[receiver * STRIDE + 2 * p] += re;
      coordinates[receiver * STRIDE + 2 * p + 1] += im;
    }
    return Vectors.squaredNorm(axes, rest, width);
  }
}
