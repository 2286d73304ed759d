package dev.irsd.solver.internal.tree;

import static dev.irsd.model.Limits.MAX_RECEIVERS;

/** One depth of the search tree: its tile's modes, and the open children of its present node. */
final class TreeLevel {
  /** The most that all deeper tiles can add to each constraint's norm. */
  final double[] deeperNorms = new double[MAX_RECEIVERS];

  /** Indices into {@link #modes}. */
  final BoundQueue children = new BoundQueue();

  int tile;
  int count;

  /** The tile's candidates, largest in the {@link HarvesterPairNorm} first. */
  int[] modes = new int[0];

  double[] sizes = new double[0];

  /** The most that all deeper tiles can add to a size. */
  double deeperSize;

  /** Each constraint's channel through the tiles above this level. */
  double[] fixedChannels = new double[0];

  void reserve(int modeCount, int channelValues) {
    count = modeCount;
    if (modes.length < modeCount) {
      modes = new int[modeCount];
      sizes = new double[modeCount];
    }
    if (fixedChannels.length < channelValues) {
      fixedChannels = new double[channelValues];
    }
    children.clear(modeCount);
  }
}
