package dev.irsd.solver.internal.search;

import dev.irsd.model.Modes;
import dev.irsd.solver.internal.beams.WorkMeter;

/** The modes that each tile may take in one search. */
public final class Candidates {
  private int[] counts = new int[0];
  private int[] modes = new int[0];
  private int stride;
  private int tiles;

  public void clear(int tileCount, int modeCount) {
    tiles = tileCount;
    stride = modeCount;
    if (modes.length < tiles * stride) {
      modes = new int[tiles * stride];
    }
    if (counts.length < tiles) {
      counts = new int[tiles];
    }
    for (int tile = 0; tile < tiles; tile++) {
      counts[tile] = 0;
    }
  }

  public void add(int tile, int mode) {
    modes[tile * stride + counts[tile]++] = mode;
  }

  /** A pinned tile has its pin. A free one has the kept modes, and the mode that it is in now. */
  boolean fill(
      Modes pinned, Modes present, Preselector preselector, int modeCount, WorkMeter workMeter) {
    clear(pinned.tiles(), modeCount);
    for (int tile = 0; tile < tiles; tile++) {
      if (pinned.get(tile) != Modes.NONE) {
        add(tile, pinned.get(tile));
        continue;
      }
      for (int mode = 0; mode < modeCount; mode++) {
        if (preselector.keeps(mode) || mode == present.get(tile)) {
          add(tile, mode);
        }
      }
      if (workMeter.spend(modeCount)) {
        return false;
      }
    }
    return true;
  }

  int tiles() {
    return tiles;
  }

  public int count(int tile) {
    return counts[tile];
  }

  public int mode(int tile, int index) {
    return modes[tile * stride + index];
  }

  /** How many tiles have a choice. */
  public int freeTiles() {
    int free = 0;
    for (int tile = 0; tile < tiles; tile++) {
      free += counts[tile] > 1 ? 1 : 0;
    }
    return free;
  }

  /** How many ways there are to set the surface. */
  public double choices() {
    double product = 1;
    for (int tile = 0; tile < tiles; tile++) {
      product *= counts[tile];
    }
    return product;
  }
}
