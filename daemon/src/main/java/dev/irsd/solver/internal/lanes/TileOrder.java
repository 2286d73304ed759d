package dev.irsd.solver.internal.lanes;

import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.search.Candidates;
import dev.irsd.solver.internal.search.SearchState;
import dev.irsd.solver.internal.tree.BoundQueue;
import java.util.Arrays;

/**
 * Numbers the candidates of all free tiles in one row, as entries: level by level in the order of
 * the search, and the strongest of each first. The direct path and the tiles that have no choice
 * are one more level, the fixed one.
 *
 * <p>Where every mode has an opposite, turning all tiles and the fixed part round changes no gain.
 * The fixed level then has both signs, and a search needs only one of each pair at its top level.
 */
final class TileOrder {
  static final int MOST_LEVELS = 33;

  /** Opposite modes may differ by this share of their tile's strongest, as floats do. */
  static final double OPPOSITE_TOLERANCE = 0x1p-22;

  private static final int FIXED = -1;
  private static final int NONE = -1;

  /** Opposites are as strong as each other, so they are sorted this close together. */
  private static final int FURTHEST_OPPOSITE = 8;

  /** The first entry of each level, and last the number of entries. */
  final int[] starts = new int[MOST_LEVELS + 1];

  int[] levelOf = new int[0];
  int[] opposites = new int[0];
  int levels;
  boolean isSymmetric;

  private final SearchState search;
  private final int[] tiles = new int[MOST_LEVELS];
  private final double[] strengths = new double[MOST_LEVELS];
  private final double[] fixed = new double[2 * Limits.MAX_ANTENNAS * Limits.MAX_RECEIVERS];
  private final BoundQueue weakestFirst = new BoundQueue();
  private int[] modes = new int[0];
  private int[] receivers = new int[0];
  private int receiverCount;
  private int width;

  TileOrder(SearchState search) {
    this.search = search;
  }

  int entries() {
    return starts[levels];
  }

  /** Orders by what tiles and modes do for these receivers. Returns false if the budget ended. */
  boolean sort(int[] watched, int count) {
    receivers = watched;
    receiverCount = count;
    width = 2 * search.constraints.antennas;
    int entries = sortTiles();
    if (modes.length < entries) {
      modes = new int[entries];
      levelOf = new int[entries];
      opposites = new int[entries];
    }
    isSymmetric = true;
    for (int level = 0; level < levels; level++) {
      if (!sortModes(level)) {
        return false;
      }
      isSymmetric = isSymmetric && pairOpposites(level);
    }
    addFixedLevel();
    return !search.workMeter.isSpent();
  }

  /** Whether a search must begin with this entry, and not leave that to its opposite. */
  boolean leads(int entry) {
    return !isSymmetric || opposites[entry] > entry;
  }

  /** Adds a complex multiple of a receiver's channel through an entry. */
  void addChannel(int entry, int receiver, double re, double im, double[] target) {
    int tile = tiles[levelOf[entry]];
    if (tile == FIXED) {
      double sign = leads(entry) ? 1 : -1;
      Vectors.addComplex(sign * re, sign * im, fixed, receiver * width, target, 0, width);
    } else {
      Vectors.addComplex(
          re, im, search.channels.reflected(), offset(entry, receiver), target, 0, width);
    }
  }

  /** The longest of a receiver's channels through a level. */
  double longest(int level, int receiver) {
    if (tiles[level] == FIXED) {
      return Math.sqrt(Vectors.squaredNorm(fixed, receiver * width, width));
    }
    double longest = 0;
    for (int entry = starts[level]; entry < starts[level + 1]; entry++) {
      longest = Math.max(longest, search.norms.get(tiles[level], modes[entry], receiver));
    }
    return longest;
  }

  /**
   * Writes each tile's mode for an entry of each level from the first on, and none for those above.
   */
  void toModes(int[] entries, int firstLevel, int[] target) {
    boolean isTurned = tiles[levels - 1] == FIXED && !leads(entries[levels - 1]);
    for (int tile = 0; tile < search.tiles; tile++) {
      target[tile] =
          search.candidates.count(tile) > 1 ? Modes.NONE : search.candidates.mode(tile, 0);
    }
    for (int level = firstLevel; level < levels; level++) {
      if (tiles[level] != FIXED) {
        target[tiles[level]] = modes[isTurned ? opposites[entries[level]] : entries[level]];
      }
    }
  }

  private int sortTiles() {
    Candidates candidates = search.candidates;
    int entries = 2;
    levels = 0;
    search.copyDirect(fixed);
    for (int tile = 0; tile < search.tiles; tile++) {
      if (candidates.count(tile) == 1) {
        search.addTile(tile, candidates.mode(tile, 0), 1, fixed);
        search.workMeter.spend(width * search.constraints.count);
        continue;
      }
      double strongest = 0;
      for (int c = 0; c < candidates.count(tile); c++) {
        strongest = Math.max(strongest, strength(tile, candidates.mode(tile, c)));
      }
      search.workMeter.spend(candidates.count(tile) * receiverCount);
      int at = levels++;
      for (; at > 0 && strengths[at - 1] < strongest; at--) {
        strengths[at] = strengths[at - 1];
        tiles[at] = tiles[at - 1];
      }
      strengths[at] = strongest;
      tiles[at] = tile;
      entries += candidates.count(tile);
    }
    return entries;
  }

  private boolean sortModes(int level) {
    int tile = tiles[level];
    int count = search.candidates.count(tile);
    starts[level + 1] = starts[level] + count;
    weakestFirst.clear(count);
    for (int c = 0; c < count; c++) {
      weakestFirst.add(strength(tile, search.candidates.mode(tile, c)), c);
      search.workMeter.spend(10);
    }
    for (int entry = starts[level + 1] - 1; entry >= starts[level]; entry--) {
      modes[entry] = search.candidates.mode(tile, weakestFirst.removeLeast());
      levelOf[entry] = level;
      opposites[entry] = NONE;
      if (search.workMeter.spend(20)) {
        return false;
      }
    }
    return true;
  }

  private boolean pairOpposites(int level) {
    for (int entry = starts[level]; entry < starts[level + 1]; entry++) {
      int end = Math.min(starts[level + 1], entry + FURTHEST_OPPOSITE);
      for (int other = entry + 1; opposites[entry] == NONE && other < end; other++) {
        if (opposites[other] == NONE && areOpposite(entry, other)) {
          opposites[entry] = other;
          opposites[other] = entry;
        }
      }
      if (opposites[entry] == NONE || search.workMeter.spend(width * receiverCount)) {
        return false;
      }
    }
    return true;
  }

  /** The tolerance is of the level's first entry, which is no longer than its longest. */
  private boolean areOpposite(int entry, int other) {
    double[] channels = search.channels.reflected();
    int level = levelOf[entry];
    for (int i = 0; i < receiverCount; i++) {
      int receiver = receivers[i];
      double length =
          Math.max(
              search.norms.get(tiles[level], modes[starts[level]], receiver),
              search.norms.get(tiles[level], modes[entry], receiver));
      double residue =
          Vectors.squaredNormOfSum(
              channels, offset(entry, receiver), channels, offset(other, receiver), width);
      if (Math.sqrt(residue) > OPPOSITE_TOLERANCE * length) {
        return false;
      }
    }
    return true;
  }

  /** With one sign it comes first, since it costs no branching. With two it comes last. */
  private void addFixedLevel() {
    int entries = entries();
    if (isSymmetric) {
      tiles[levels] = FIXED;
      levelOf[entries] = levels;
      levelOf[entries + 1] = levels;
      opposites[entries] = entries + 1;
      opposites[entries + 1] = entries;
      starts[++levels] = entries + 2;
      return;
    }
    System.arraycopy(modes, 0, modes, 1, entries);
    System.arraycopy(tiles, 0, tiles, 1, levels);
    tiles[0] = FIXED;
    for (int level = ++levels; level > 0; level--) {
      starts[level] = starts[level - 1] + 1;
    }
    for (int level = 0; level < levels; level++) {
      Arrays.fill(levelOf, starts[level], starts[level + 1], level);
    }
  }

  private int offset(int entry, int receiver) {
    return search.channels.reflectedOffset(
        search.constraints.source[receiver], tiles[levelOf[entry]], modes[entry]);
  }

  private double strength(int tile, int mode) {
    double sum = 0;
    for (int i = 0; i < receiverCount; i++) {
      sum +=
          search.norms.get(tile, mode, receivers[i]) * search.constraints.normScale[receivers[i]];
    }
    return sum;
  }
}
