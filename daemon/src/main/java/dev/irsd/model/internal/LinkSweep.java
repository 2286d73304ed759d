package dev.irsd.model.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The states that make {@code |direct + sum over tiles of value[tile][state]|} largest, for any
 * values, in O(n log n) for n states in all.
 *
 * <p>The largest sum is a corner of the convex hull of all sums. That hull's edges are the edges of
 * the tiles' own hulls in the order of their directions, so one walk along them meets every corner.
 * Directions are compared to about 1e-9 radians, and the sum is the largest to about that share.
 *
 * <p>{@link #bestStates} does it all. An instance also takes tiles of unlike sizes, can be stopped,
 * and uses its arrays again; it serves one thread.
 */
public final class LinkSweep {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Maps a direction of 0 to 4 quarter turns onto 32 bits. */
  private static final double STEPS_A_QUARTER = (1 << 30) - 1;

  private final IntPredicate stopsAfter;
  private final ConvexHull hull = new ConvexHull();
  private final int[] digitStarts = new int[DIGITS];

  /** Tile t's corners are those from {@code firstCorners[t]} up to the next tile's first. */
  private int[] firstCorners = new int[1];

  private int[] cornerStates = new int[0];

  /** The step from each corner to its tile's next. */
  private double[] steps = new double[0];

  /** Each edge's direction in the upper half, and its tile in the lower. */
  private long[] edges = new long[0];

  private long[] spareEdges = new long[0];
  private int tiles;
  private double startRe;
  private double startIm;

  /**
   * Makes a sweep that reports its work.
   *
   * @param stopsAfter is told of each piece of work, in multiply-adds, and says whether to give up
   */
  public LinkSweep(IntPredicate stopsAfter) {
    this.stopsAfter = stopsAfter;
  }

  /**
   * Each tile's best state.
   *
   * @param values [tile][state], with real and imaginary parts alternating
   * @param states how many each tile has
   */
  public static int[] bestStates(double directRe, double directIm, double[] values, int states) {
    int[] best = new int[values.length / (2 * states)];
    double[] ofTile = new double[2 * states];
    LinkSweep sweep = new LinkSweep(work -> false);
    sweep.begin(directRe, directIm, best.length, best.length * states);
    for (int tile = 0; tile < best.length; tile++) {
      System.arraycopy(values, tile * ofTile.length, ofTile, 0, ofTile.length);
      sweep.addTile(ofTile, states);
    }
    sweep.findBest(best);
    return best;
  }

  /** Starts a link that will have at most this many tiles, and states in all. */
  public void begin(double directRe, double directIm, int mostTiles, int mostStates) {
    tiles = 0;
    startRe = directRe;
    startIm = directIm;
    if (firstCorners.length <= mostTiles) {
      firstCorners = new int[mostTiles + 1];
    }
    // Rounding may put a value on both of a flat hull's chains.
    int mostCorners = 2 * (mostStates - mostTiles) + mostTiles;
    if (cornerStates.length < mostCorners) {
      cornerStates = new int[mostCorners];
      steps = new double[2 * mostCorners];
      edges = new long[mostCorners];
      spareEdges = new long[mostCorners];
    }
  }

  /** Adds the next tile, whose values lead the array. Returns false if it was stopped. */
  public boolean addTile(double[] values, int states) {
    int corners = hull.find(values, states, stopsAfter);
    if (corners == 0) {
      return false;
    }
    startRe += values[2 * hull.corner(0)];
    startIm += values[2 * hull.corner(0) + 1];
    int at = firstCorners[tiles];
    long direction = 0;
    for (int corner = 0; corner < corners; corner++, at++) {
      int from = hull.corner(corner);
      int to = hull.corner(corner + 1 == corners ? 0 : corner + 1);
      double re = values[2 * to] - values[2 * from];
      double im = values[2 * to + 1] - values[2 * from + 1];
      cornerStates[at] = from;
      steps[2 * at] = re;
      steps[2 * at + 1] = im;
      direction = Math.max(direction, (long) (STEPS_A_QUARTER * quarterTurns(re, im)));
      edges[at] = direction << Integer.SIZE | tiles;
    }
    firstCorners[++tiles] = at;
    return !stopsAfter.test(4 * corners);
  }

  /** Writes each added tile's best state. Returns false, with no answer, if it was stopped. */
  public boolean findBest(int[] states) {
    int count = firstCorners[tiles];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      if (!sortByDigit(count, shift)) {
        return false;
      }
    }
    System.arraycopy(firstCorners, 0, states, 0, tiles);
    double re = startRe;
    double im = startIm;
    double largest = re * re + im * im;
    int bestEdges = 0;
    for (int edge = 0; edge < count; edge++) {
      int corner = states[(int) edges[edge]]++;
      re += steps[2 * corner];
      im += steps[2 * corner + 1];
      if (re * re + im * im > largest) {
        largest = re * re + im * im;
        bestEdges = edge + 1;
      }
      if (stopsAt(edge)) {
        return false;
      }
    }
    System.arraycopy(firstCorners, 0, states, 0, tiles);
    for (int edge = 0; edge < bestEdges; edge++) {
      states[(int) edges[edge]]++;
      if (stopsAt(edge)) {
        return false;
      }
    }
    for (int tile = 0; tile < tiles; tile++) {
      boolean isRound = states[tile] == firstCorners[tile + 1];
      states[tile] = cornerStates[isRound ? firstCorners[tile] : states[tile]];
    }
    return true;
  }

  /** Rises with the angle, from just above 0 past straight down to 4 at straight down. */
  private static double quarterTurns(double re, double im) {
    if (re == 0) {
      return im > 0 ? 2 : im < 0 ? 4 : 0;
    }
    double rise = im / (Math.abs(re) + Math.abs(im));
    return re > 0 ? 1 + rise : 3 - rise;
  }

  /** One pass of a radix sort, which takes linear time, allocates nothing and can be stopped. */
  private boolean sortByDigit(int count, int shift) {
    Arrays.fill(digitStarts, 0);
    for (int edge = 0; edge < count; edge++) {
      digitStarts[(int) (edges[edge] >>> shift) & (DIGITS - 1)]++;
      if (stopsAt(edge)) {
        return false;
      }
    }
    for (int digit = 0, start = 0; digit < DIGITS; digit++) {
      int size = digitStarts[digit];
      digitStarts[digit] = start;
      start += size;
    }
    for (int edge = 0; edge < count; edge++) {
      spareEdges[digitStarts[(int) (edges[edge] >>> shift) & (DIGITS - 1)]++] = edges[edge];
      if (stopsAt(edge)) {
        return false;
      }
    }
    long[] sorted = spareEdges;
    spareEdges = edges;
    edges = sorted;
    return true;
  }

  private boolean stopsAt(int edge) {
    return edge % DIGITS == DIGITS - 1 && stopsAfter.test(DIGITS);
  }
}
