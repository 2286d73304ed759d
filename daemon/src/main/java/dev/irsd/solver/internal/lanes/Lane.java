package dev.irsd.solver.internal.lanes;

import dev.irsd.model.Limits;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.WorkMeter;
import java.util.Arrays;

/**
 * The squared norm of one {@link Blend}, as terms in one level and terms in two: {@code |sum v|^2 =
 * sum |v|^2 + sum 2 v.w}. Terms are whole numbers, so that a search adds and compares them exactly,
 * and an allowance covers how they were rounded. Those in two levels are worked out a row at a
 * time, when first needed.
 */
final class Lane {
  /** The largest squared norm that the triangle inequality allows becomes this many units. */
  private static final double FULL_SCALE = 1 << 29;

  private static final int MOST_CACHED_TERMS = 1 << 18;
  private static final int NO_ROW = Integer.MIN_VALUE;

  /** The most that an entry and the levels below it can reach by themselves. */
  int[] reach = new int[0];

  int[] squaredNorms = new int[0];

  /** An entry's terms with all deeper entries begin at {@link #row}, plus the deeper entry. */
  int[] rows = new int[0];

  private final WorkMeter workMeter;
  private final TileOrder order;
  private final double[] vector = new double[2 * Limits.MAX_ANTENNAS];

  /** [real or imaginary part of each antenna][entry], so that a row's loop is lane-wise. */
  private float[][] parts = new float[0][];

  private float[] sums = new float[0];
  private int[] rowOffsets = new int[0];
  private int rowsEnd;
  private int width;
  private double unitsPerGain;
  private int roundingUnits;

  Lane(TileOrder order, WorkMeter workMeter) {
    this.order = order;
    this.workMeter = workMeter;
  }

  /** It is not fit for use if the budget ends meanwhile. A width counts two for each antenna. */
  void load(Blend blend, int vectorWidth) {
    width = vectorWidth;
    reserve();
    forgetRows();
    double longest = blend.longest(order);
    double scale = longest > 1e-100 && longest < 1e100 ? Math.sqrt(FULL_SCALE) / longest : 0;
    unitsPerGain = scale * scale;
    // A sum is off by its truncated terms and its floats' products, and so is each reach that
    // bounds
    // it where that was taken from an opposite.
    double share = (width + 8) * 0x1p-23 + 4 * TileOrder.OPPOSITE_TOLERANCE;
    roundingUnits =
        2 * (order.levels + 1) * (order.levels * order.levels + (int) (FULL_SCALE * share));
    for (int entry = 0; entry < order.entries() && !workMeter.spend(2 * width); entry++) {
      Arrays.fill(vector, 0, width, 0);
      blend.add(order, entry, scale, vector);
      for (int n = 0; n < width; n++) {
        parts[n][entry] = (float) vector[n];
      }
      squaredNorms[entry] = (int) Vectors.squaredNorm(vector, 0, width);
    }
  }

  /**
   * A choice whose squared norm is above this gain has terms that add up to more than the result.
   */
  int unitsBelow(double gain) {
    return (int) Math.min(gain * unitsPerGain, 2 * FULL_SCALE) - roundingUnits;
  }

  /** No choice has a larger squared norm. Every level's reach must be known. */
  double mostGain() {
    return (furthest(0) + roundingUnits) / unitsPerGain;
  }

  /**
   * Sets a level's reach by the triangle inequality, from what the levels below can reach, and
   * returns its most.
   */
  int boundLevel(int level, int deeperUnits) {
    boolean isLast = level == order.levels - 1;
    double deeper = Math.sqrt(Math.max(0, deeperUnits) + (double) roundingUnits);
    for (int entry = order.starts[level]; entry < order.starts[level + 1]; entry++) {
      double length = Math.sqrt(squaredNorms[entry] + 1.0) + deeper;
      reach[entry] =
          isLast
              ? squaredNorms[entry]
              : (int) Math.min(length * length, FULL_SCALE) + roundingUnits;
    }
    workMeter.spend(4 * (order.starts[level + 1] - order.starts[level]));
    return furthest(level);
  }

  private int furthest(int level) {
    int units = 0;
    for (int entry = order.starts[level]; entry < order.starts[level + 1]; entry++) {
      units = Math.max(units, reach[entry]);
    }
    return units;
  }

  /** Valid until the next call. */
  int row(int entry) {
    if (rowOffsets[entry] == NO_ROW) {
      fillRow(entry);
    }
    return rowOffsets[entry];
  }

  private void fillRow(int entry) {
    int from = order.starts[order.levelOf[entry] + 1];
    int to = order.entries();
    if (rowsEnd + to - from > rows.length) {
      forgetRows();
    }
    Arrays.fill(sums, from, to, 0);
    for (int n = 0; n < width; n += 4) {
      addProducts(sums, parts[n], parts[n + 1], parts[n + 2], parts[n + 3], entry, from, to);
    }
    int offset = rowsEnd - from;
    for (int other = from; other < to; other++) {
      rows[offset + other] = (int) (2 * sums[other]);
    }
    rowOffsets[entry] = offset;
    rowsEnd += to - from;
    workMeter.spend((to - from) * (width + 8) / 16 + width);
  }

  /** Each sum keeps its own order of additions, so vector units give the same bits as none. */
  private static void addProducts(
      float[] sums, float[] a, float[] b, float[] c, float[] d, int entry, int from, int to) {
    float ownA = a[entry];
    float ownB = b[entry];
    float ownC = c[entry];
    float ownD = d[entry];
    for (int other = from; other < to; other++) {
      sums[other] += (ownA * a[other] + ownB * b[other]) + (ownC * c[other] + ownD * d[other]);
    }
  }

  private void forgetRows() {
    Arrays.fill(rowOffsets, 0, order.entries(), NO_ROW);
    rowsEnd = 0;
  }

  private void reserve() {
    int entries = order.entries();
    int paddedWidth = (width + 3) / 4 * 4;
    if (sums.length < entries || parts.length < paddedWidth) {
      int room = Math.max(entries, sums.length);
      parts = new float[paddedWidth][room];
      sums = new float[room];
      reach = new int[room];
      squaredNorms = new int[room];
      rowOffsets = new int[room];
      rows = new int[(int) Math.min(MOST_CACHED_TERMS, (long) room * room / 2 + room)];
    }
    for (int n = width; n < paddedWidth; n++) {
      Arrays.fill(parts[n], 0, entries, 0);
    }
  }
}
