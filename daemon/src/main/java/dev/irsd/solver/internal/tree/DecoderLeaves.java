package dev.irsd.solver.internal.tree;

import dev.irsd.model.Limits;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;

/**
 * Rules out the leaves on which decoders disturb each other too much, in a small part of the
 * kernel's time. A leaf's Gram matrix is its parent's, plus its own mode's, plus the products of
 * that mode with each tile above. Those are tabled, so a leaf costs a few additions whatever the
 * number of antennas.
 */
final class DecoderLeaves {
  private static final int MOST_TABLED_VALUES = 1 << 19;

  /** Cancelling terms leave an error in proportion to their own size, and not to their sum's. */
  private static final double ROUNDING = 1e-12;

  private final SearchState search;
  private final PowerConstraints constraints;
  private final InterferenceBound bound;
  private final double[] parent = new double[Limits.MAX_RECEIVERS * (Limits.MAX_RECEIVERS + 1)];
  private final double[] gram = new double[parent.length];
  private final double[] allowances = new double[Limits.MAX_RECEIVERS];
  private final double[] first = new double[2 * Limits.MAX_ANTENNAS * Limits.MAX_RECEIVERS];
  private final double[] second = new double[first.length];

  /** [row][leaf][Gram value]. Row 0 has each leaf with itself and the direct path. */
  private double[] table = new double[0];

  /** [tile][mode]: the row of its products with the leaves, or 0 for one that is not tabled. */
  private int[] rowOf = new int[0];

  private int[] parentRows = new int[0];
  private TreeLevel leaves = new TreeLevel();
  private int rows;
  private int mostRows;
  private int size;
  private int width;
  private int parentRowCount;

  DecoderLeaves(SearchState search) {
    this.search = search;
    this.constraints = search.constraints;
    this.bound = new InterferenceBound(constraints);
  }

  /**
   * Returns whether this tree's leaves are to be tested. Beside a harvester, the decoders' share of
   * the cost is seldom large enough to rule one out.
   */
  boolean plant(TreeLevel[] levels) {
    leaves = levels[search.tiles - 1];
    size = constraints.decoders * (constraints.decoders + 1);
    width = 2 * constraints.antennas;
    if (constraints.decoders < 2 || constraints.harvesters() > 0) {
      return false;
    }
    long entries = 0;
    for (int level = 0; level < search.tiles; level++) {
      entries += levels[level].count;
    }
    mostRows = (int) Math.min(entries + search.tiles, MOST_TABLED_VALUES / (size * leaves.count));
    if (mostRows <= search.tiles) {
      return false;
    }
    if (table.length < mostRows * size * leaves.count) {
      table = new double[mostRows * size * leaves.count];
    }
    if (rowOf.length < search.tiles * search.channels.modes()) {
      rowOf = new int[search.tiles * search.channels.modes()];
    }
    parentRows = search.forTiles(parentRows);
    forgetRows();
    search.copyDirect(first);
    for (int k = 0; k < constraints.decoders; k++) {
      double longest =
          Math.sqrt(Vectors.squaredNorm(first, k * width, width)) + levels[0].deeperNorms[k];
      double top = 0;
      for (int c = 0; c < levels[0].count; c++) {
        top = Math.max(top, search.norms.get(levels[0].tile, levels[0].modes[c], k));
      }
      allowances[k] = ROUNDING * (longest + top) * (longest + top);
    }
    return tabulate(0);
  }

  /** Moves to the parent that has these modes. Returns false if the budget ended. */
  boolean enter(int[] modes) {
    if (rows + search.tiles > mostRows + 1) {
      forgetRows();
    }
    parentRowCount = 0;
    for (int tile = 0; tile < search.tiles; tile++) {
      if (tile == leaves.tile) {
        continue;
      }
      int key = tile * search.channels.modes() + modes[tile];
      if (rowOf[key] == 0) {
        rowOf[key] = rows++;
        Arrays.fill(first, 0, width * constraints.count, 0);
        search.addTile(tile, modes[tile], 1, first);
        if (!tabulate(rowOf[key])) {
          return false;
        }
      }
      parentRows[parentRowCount++] = rowOf[key] * leaves.count * size;
    }
    Arrays.fill(parent, 0, size, 0);
    addProducts(leaves.fixedChannels, leaves.fixedChannels, parent, 0);
    for (int k = 0; k < constraints.decoders; k++) {
      parent[k * (k + 3)] += allowances[k];
    }
    return !search.workMeter.isSpent();
  }

  /** Whether the present parent's child costs this much or more. */
  boolean rulesOut(int child, double cutoffW) {
    int at = child * size;
    for (int i = 0; i < size; i++) {
      gram[i] = parent[i] + table[at + i];
    }
    for (int r = 0; r < parentRowCount; r++) {
      int from = parentRows[r] + at;
      for (int i = 0; i < size; i++) {
        gram[i] += table[from + i];
      }
    }
    search.workMeter.spend(size * (parentRowCount + constraints.decoders) / 3);
    double ratio = search.choice.needsRatioAt(cutoffW);
    return bound.rulesOut(gram, ratio, ratio * cutoffW);
  }

  /** Tables every leaf's products with {@link #first}. */
  private boolean tabulate(int row) {
    for (int c = 0; c < leaves.count && !search.workMeter.isSpent(); c++) {
      int at = (row * leaves.count + c) * size;
      Arrays.fill(table, at, at + size, 0);
      Arrays.fill(second, 0, width * constraints.count, 0);
      search.addTile(leaves.tile, leaves.modes[c], 1, second);
      addProducts(first, second, table, at);
      addProducts(second, first, table, at);
      if (row == 0) {
        addProducts(second, second, table, at);
      }
    }
    return !search.workMeter.isSpent();
  }

  private void addProducts(double[] left, double[] right, double[] target, int from) {
    int at = from;
    for (int k = 0; k < constraints.decoders; k++) {
      for (int i = 0; i <= k; i++) {
        target[at++] += Vectors.realDot(left, k * width, right, i * width, width);
        target[at++] += i == k ? 0 : Vectors.imaginaryDot(left, k * width, right, i * width, width);
      }
      search.workMeter.spend((k + 1) * constraints.antennas);
    }
  }

  private void forgetRows() {
    Arrays.fill(rowOf, 0, search.tiles * search.channels.modes(), 0);
    rows = 1;
  }
}
