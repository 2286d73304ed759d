package dev.irsd.solver.internal.cells;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Channels;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;

/**
 * Encloses the channels that some receivers can have: each is {@code sum_t x_t e_t} plus a rest of
 * known length, with the same {@code |x_t| <= 1} for all.
 *
 * <p>A tile's span e_t leads from the mean of its candidates to the furthest. Column 0 is the
 * direct channel plus all the means. A cell's states are multiples of one vector, so they leave no
 * rest; nor do any two states, and for those x_t is real.
 */
final class TileSpans {
  /** Covers the rounding of sums in which large terms cancel. */
  private static final double ROUNDING = 1e-12;

  /** [receiver][column][real coordinate]. */
  double[] spans = new double[0];

  /** For each receiver, the length that its rest cannot exceed. */
  final double[] rests = new double[MAX_RECEIVERS];

  int receivers;
  int columns;
  int width;
  boolean isReal;

  private final SearchState search;
  private final int[] sources = new int[MAX_RECEIVERS];
  private final double[] scales = new double[MAX_RECEIVERS];
  private final double[] tileRests = new double[MAX_RECEIVERS];
  private double[] means = new double[0];
  private double[] offsets = new double[0];
  private double[] furthest = new double[0];

  TileSpans(SearchState search) {
    this.search = search;
  }

  /**
   * Takes a run of the listed constraints, each with the factor on its channel.
   *
   * @return false if the budget ended
   */
  boolean load(int[] constraints, double[] factors, int from, int count) {
    Channels channels = search.channels;
    receivers = count;
    width = 2 * channels.antennas();
    columns = search.tiles + 1;
    isReal = true;
    if (means.length < receivers * width) {
      means = new double[receivers * width];
      offsets = new double[means.length];
      furthest = new double[means.length];
    }
    if (spans.length < receivers * columns * width) {
      spans = new double[receivers * columns * width];
    }
    for (int r = 0; r < receivers; r++) {
      int constraint = constraints[from + r];
      sources[r] = search.constraints.source[constraint];
      scales[r] = factors[from + r];
      rests[r] = ROUNDING * scales[r] * search.longestNorm(constraint);
      int direct = channels.directOffset(sources[r]);
      System.arraycopy(channels.direct(), direct, spans, offset(r, 0), width);
      Vectors.scale(scales[r], spans, offset(r, 0), width);
    }
    for (int tile = 0; tile < search.tiles; tile++) {
      if (search.candidates.count(tile) <= 2) {
        addSegment(tile);
      } else {
        addDisc(tile);
      }
      if (search.workMeter.spend(receivers * width)) {
        return false;
      }
    }
    return true;
  }

  int offset(int receiver, int column) {
    return (receiver * columns + column) * width;
  }

  private void addSegment(int tile) {
    double[] reflected = search.channels.reflected();
    for (int r = 0; r < receivers; r++) {
      int one = at(r, tile, 0);
      int other = at(r, tile, search.candidates.count(tile) - 1);
      int centre = offset(r, 0);
      int span = offset(r, tile + 1);
      double half = scales[r] / 2;
      for (int n = 0; n < width; n++) {
        spans[centre + n] += half * (reflected[one + n] + reflected[other + n]);
        spans[span + n] = half * (reflected[one + n] - reflected[other + n]);
      }
    }
  }

  private void addDisc(int tile) {
    isReal = false;
    int count = search.candidates.count(tile);
    int values = receivers * width;
    Arrays.fill(means, 0, values, 0);
    for (int c = 0; c < count && !search.workMeter.spend(values / 2); c++) {
      for (int r = 0; r < receivers; r++) {
        Vectors.add(
            scales[r] / count,
            search.channels.reflected(),
            at(r, tile, c),
            means,
            r * width,
            width);
      }
    }
    double largest = -1;
    for (int c = 0; c < count && !search.workMeter.spend(values); c++) {
      centre(tile, c);
      double size = Vectors.squaredNorm(offsets, 0, values);
      if (size > largest) {
        largest = size;
        System.arraycopy(offsets, 0, furthest, 0, values);
      }
    }
    Arrays.fill(tileRests, 0, receivers, 0);
    for (int c = 0; c < count && largest > 0 && !search.workMeter.spend(2 * values); c++) {
      centre(tile, c);
      double re = Vectors.realDot(furthest, 0, offsets, 0, values) / largest;
      double im = Vectors.imaginaryDot(furthest, 0, offsets, 0, values) / largest;
      Vectors.addComplex(-re, -im, furthest, 0, offsets, 0, values);
      for (int r = 0; r < receivers; r++) {
        tileRests[r] = Math.max(tileRests[r], Vectors.squaredNorm(offsets, r * width, width));
      }
    }
    for (int r = 0; r < receivers; r++) {
      rests[r] += Math.sqrt(tileRests[r]);
      Vectors.add(1, means, r * width, spans, offset(r, 0), width);
      System.arraycopy(furthest, r * width, spans, offset(r, tile + 1), width);
    }
  }

  private void centre(int tile, int candidate) {
    double[] reflected = search.channels.reflected();
    for (int r = 0; r < receivers; r++) {
      int from = at(r, tile, candidate);
      for (int n = 0; n < width; n++) {
        offsets[r * width + n] = scales[r] * reflected[from + n] - means[r * width + n];
      }
    }
  }

  private int at(int receiver, int tile, int candidate) {
    return search.channels.reflectedOffset(
        sources[receiver], tile, search.candidates.mode(tile, candidate));
  }
}
