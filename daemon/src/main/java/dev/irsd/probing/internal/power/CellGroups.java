package dev.irsd.probing.internal.power;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The cells of a log that always change together. Readings cannot tell such cells apart, so each
 * group is fitted as one cell, and cells that never change are part of the direct path.
 */
final class CellGroups {
  private static final int FIXED = -1;

  private final byte[] first;
  private final int[] groupOfCell;
  private final List<Integer> leaders = new ArrayList<>();
  private final List<Integer> levels;

  /**
   * @param levels those that occur in the patterns
   */
  CellGroups(List<byte[]> patterns, List<Integer> levels) {
    this.first = patterns.get(0);
    this.levels = levels;
    this.groupOfCell = new int[first.length];
    Map<ByteBuffer, Integer> groups = new HashMap<>();
    for (int cell = 0; cell < first.length; cell++) {
      byte[] history = new byte[patterns.size()];
      boolean changes = false;
      for (int row = 0; row < history.length; row++) {
        byte level = patterns.get(row)[cell];
        changes |= level != first[cell];
        // With two levels, a cell that is always opposite to another changes with it too.
        history[row] = levels.size() == 2 ? (byte) (level == first[cell] ? 0 : 1) : level;
      }
      groupOfCell[cell] =
          changes ? groups.computeIfAbsent(ByteBuffer.wrap(history), unused -> count()) : FIXED;
      if (groupOfCell[cell] == count()) {
        leaders.add(cell);
      }
    }
  }

  int count() {
    return leaders.size();
  }

  int fixedCells() {
    return (int) Arrays.stream(groupOfCell).filter(group -> group == FIXED).count();
  }

  /** The level of each group's first cell. */
  int[] ofCells(byte[] pattern) {
    return leaders.stream().mapToInt(cell -> pattern[cell]).toArray();
  }

  int[] toCells(int[] groupLevels) {
    int[] pattern = new int[first.length];
    for (int cell = 0; cell < pattern.length; cell++) {
      int group = groupOfCell[cell];
      if (group == FIXED) {
        pattern[cell] = first[cell];
      } else if (first[cell] == first[leaders.get(group)]) {
        pattern[cell] = groupLevels[group];
      } else {
        pattern[cell] = levels.get(1 - levels.indexOf(groupLevels[group]));
      }
    }
    return pattern;
  }
}
