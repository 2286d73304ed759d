package dev.irsd.solver.internal.cells;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Channels;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;

/**
 * Gives every tile at once the candidate that is lowest on a linear function of the channels.
 *
 * <p>It holds each candidate's channels less those of its tile's first, with a row of floats for
 * each real coordinate. The JIT turns sums of such rows into vector instructions, which it does not
 * do for dot products. Floats only steer; they enter no answer and no bound.
 */
final class StateSlopes {
  /** Columns that stay in the cache, and take about a microsecond for a pair of rows. */
  private static final int BLOCK = 2048;

  /** For each constraint, a norm that its channel cannot exceed. */
  final double[] reach = new double[MAX_RECEIVERS];

  private final SearchState search;
  private float[][] rows = new float[0][];
  private float[] slopes = new float[0];
  private int columns;
  private int width;

  StateSlopes(SearchState search) {
    this.search = search;
  }

  /** Returns false if the budget ended. */
  boolean load() {
    width = 2 * search.constraints.antennas;
    columns = 0;
    for (int tile = 0; tile < search.tiles; tile++) {
      columns += search.candidates.count(tile) - 1;
    }
    if (slopes.length < columns) {
      slopes = new float[columns];
    }
    rows = withRoom(rows, search.constraints.count * width, columns);
    for (int i = 0; i < search.constraints.count; i++) {
      reach[i] = search.longestNorm(i);
      if (!loadReceiver(i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes the modes that minimise {@code Re sum_i pull_i^H h_i}.
   *
   * @return false if the budget ended
   */
  boolean choose(double[] pulls, int[] modes) {
    double largest = Double.MIN_NORMAL;
    int coordinates = search.constraints.count * width;
    for (int row = 0; row < coordinates; row++) {
      largest = Math.max(largest, Math.abs(pulls[row]) * reach[row / width]);
    }
    for (int from = 0; from < columns; from += BLOCK) {
      int to = Math.min(columns, from + BLOCK);
      Arrays.fill(slopes, from, to, 0);
      for (int row = 0; row < coordinates; row += 2) {
        double scale = reach[row / width] / largest;
        addRows(row, (float) (scale * pulls[row]), (float) (scale * pulls[row + 1]), from, to);
        if (search.workMeter.spend(8 + (to - from) / 8)) {
          return false;
        }
      }
    }
    for (int tile = 0, column = 0; tile < search.tiles; tile++) {
      int count = search.candidates.count(tile);
      int lowest = 0;
      float least = 0;
      for (int c = 1; c < count; c++, column++) {
        lowest = slopes[column] < least ? c : lowest;
        least = Math.min(least, slopes[column]);
      }
      modes[tile] = search.candidates.mode(tile, lowest);
      if (search.workMeter.spend(count)) {
        return false;
      }
    }
    return true;
  }

  private void addRows(int row, float re, float im, int from, int to) {
    float[] sums = slopes;
    float[] real = rows[row];
    float[] imaginary = rows[row + 1];
    for (int column = from; column < to; column++) {
      sums[column] += re * real[column] + im * imaginary[column];
    }
  }

  private boolean loadReceiver(int i) {
    Channels channels = search.channels;
    double[] reflected = channels.reflected();
    int source = search.constraints.source[i];
    double scale = 1 / reach[i];
    for (int tile = 0, column = 0; tile < search.tiles; tile++) {
      int first = channels.reflectedOffset(source, tile, search.candidates.mode(tile, 0));
      for (int c = 1; c < search.candidates.count(tile); c++, column++) {
        int at = channels.reflectedOffset(source, tile, search.candidates.mode(tile, c));
        for (int n = 0; n < width; n++) {
          rows[i * width + n][column] =
              (float) (scale * (reflected[at + n] - reflected[first + n]));
        }
        if (search.workMeter.spend(width)) {
          return false;
        }
      }
    }
    return true;
  }

  private static float[][] withRoom(float[][] rows, int count, int length) {
    boolean fits = rows.length >= count && rows[0].length >= length;
    return fits ? rows : new float[count][length];
  }
}
