package dev.irsd.solver.internal.lanes;

import dev.irsd.solver.internal.beams.WorkMeter;
import java.util.Arrays;

/**
 * Finds, depth first, the choices whose terms add up to more than a threshold in every one of some
 * lanes. A node's bound is its fixed tiles' sum, each free tile's best term with those, and what
 * the free tiles can reach by themselves. A node hands down only the entries that this bound leaves
 * a chance. It can be paused and resumed.
 */
final class LaneSearch {
  static final int MOST_LANES = 8;

  /** By lane. They may be raised at any time. */
  final int[] thresholds = new int[MOST_LANES];

  /** After {@link #findLeaf}, the entry of each level. */
  final int[] chosen = new int[TileOrder.MOST_LEVELS];

  /** After {@link #findLeaf}, its sum in the first lane. */
  int leafUnits;

  private final TileOrder order;
  private final WorkMeter workMeter;
  private final Lane[] lanes = new Lane[MOST_LANES];
  private final Node[] nodes = new Node[TileOrder.MOST_LEVELS];

  /** The lane that last pruned is tried first. */
  private final int[] laneOrder = new int[MOST_LANES];

  /** [lane][level]: the least term with which an entry is handed down. */
  private final int[][] leastTerms = new int[MOST_LANES][TileOrder.MOST_LEVELS];

  /** The places in a node of the entries that it hands down. */
  private int[] kept = new int[0];

  private int laneCount;
  private int top;
  private int depth;
  private boolean boundsEntries;

  /** The open entries of a level and all deeper ones, with their terms with the tiles above. */
  private static final class Node {
    final int[] starts = new int[TileOrder.MOST_LEVELS + 1];
    final int[] fixed = new int[MOST_LANES];

    /** The sum of the deeper levels' best terms. */
    final int[] deeper = new int[MOST_LANES];

    int[] entries = new int[0];
    int[][] terms = new int[0][];
    int next;
  }

  LaneSearch(TileOrder order, WorkMeter workMeter) {
    this.order = order;
    this.workMeter = workMeter;
    Arrays.setAll(nodes, level -> new Node());
  }

  /** Searches whole choices, in these lanes. */
  void begin(Lane[] all, int count) {
    System.arraycopy(all, 0, lanes, 0, count);
    plant(0, count);
  }

  /** Searches the levels from this one down by themselves, and tightens its entries' reach. */
  void beginAlone(Lane lane, int level) {
    lanes[0] = lane;
    plant(level, 1);
  }

  boolean isDone() {
    return depth < top;
  }

  /**
   * Returns false when it is done, the work meter shows this much work, or the budget has ended.
   */
  boolean findLeaf(long untilWork) {
    while (depth >= top) {
      Node node = nodes[depth];
      int end = node.starts[depth + 1];
      int at = node.next;
      while (at < end && !mayPass(node, at)) {
        at++;
      }
      if (workMeter.spend(2 + at - node.next) || workMeter.work() >= untilWork) {
        node.next = at;
        return false;
      }
      node.next = at + 1;
      if (at >= end) {
        depth--;
      } else if (depth == order.levels - 1) {
        chosen[depth] = node.entries[at];
        leafUnits = node.fixed[0] + node.terms[0][at] + lanes[0].squaredNorms[chosen[depth]];
        return true;
      } else if (passes(node, at, nodes[depth + 1])) {
        chosen[depth] = node.entries[at];
        handDown(node, nodes[depth + 1]);
        depth++;
      }
    }
    return false;
  }

  private void plant(int level, int count) {
    reserve();
    top = level;
    depth = level;
    laneCount = count;
    boundsEntries = level > 0;
    Node root = nodes[level];
    System.arraycopy(order.starts, 0, root.starts, 0, order.levels + 1);
    root.next = order.starts[level];
    for (int entry = root.next; entry < order.entries(); entry++) {
      root.entries[entry] = entry;
    }
    for (int l = 0; l < count; l++) {
      laneOrder[l] = l;
      root.fixed[l] = 0;
      root.deeper[l] = 0;
      Arrays.fill(root.terms[l], root.next, order.entries(), 0);
      workMeter.spend((order.entries() - root.next) / 4);
    }
  }

  private boolean mayPass(Node node, int at) {
    int entry = node.entries[at];
    if (depth == top && !order.leads(entry)) {
      return false;
    }
    for (int l = 0; l < laneCount; l++) {
      if (node.fixed[l] + node.terms[l][at] + node.deeper[l] + lanes[l].reach[entry]
          <= thresholds[l]) {
        return false;
      }
    }
    return true;
  }

  private boolean passes(Node node, int at, Node child) {
    for (int turn = 0; turn < laneCount; turn++) {
      int l = laneOrder[turn];
      if (!passesLane(l, node, at, child)) {
        laneOrder[turn] = laneOrder[Math.max(0, turn - 1)];
        laneOrder[Math.max(0, turn - 1)] = l;
        return false;
      }
    }
    return true;
  }

  /** Leaves the child's terms at the places of the node's entries. */
  private boolean passesLane(int l, Node node, int at, Node child) {
    Lane lane = lanes[l];
    int[] entries = node.entries;
    int[] terms = node.terms[l];
    int[] childTerms = child.terms[l];
    int[] least = leastTerms[l];
    int entry = entries[at];
    int row = lane.row(entry);
    int[] rows = lane.rows;
    int[] reach = lane.reach;
    int nextBest = Integer.MIN_VALUE / 2;
    int i = node.starts[depth + 1];
    workMeter.spend((node.starts[order.levels] - i) / 2 + 10);
    for (int end = node.starts[depth + 2]; i < end; i++) {
      int term = terms[i] + rows[row + entries[i]];
      childTerms[i] = term;
      nextBest = Math.max(nextBest, term + reach[entries[i]]);
    }
    int deeper = 0;
    for (int level = depth + 2; level < order.levels; level++) {
      int best = Integer.MIN_VALUE / 2;
      for (int end = node.starts[level + 1]; i < end; i++) {
        int term = terms[i] + rows[row + entries[i]];
        childTerms[i] = term;
        best = Math.max(best, term);
      }
      least[level] = best;
      deeper += best;
    }
    child.fixed[l] = node.fixed[l] + terms[at] + lane.squaredNorms[entry];
    child.deeper[l] = deeper;
    int bound = child.fixed[l] + nextBest + deeper;
    if (boundsEntries && depth == top) {
      reach[entry] = Math.min(reach[entry], bound);
    }
    int slack = bound - thresholds[l];
    least[depth + 1] = Integer.MIN_VALUE;
    for (int level = depth + 2; slack > 0 && level < order.levels; level++) {
      least[level] -= slack;
    }
    return slack > 0;
  }

  /** If the lanes between them empty a deeper level, the child is left with no entries to try. */
  private void handDown(Node node, Node child) {
    int count = 0;
    child.next = 0;
    for (int level = depth + 1; level < order.levels; level++) {
      int from = count;
      child.starts[level] = from;
      int[] terms = child.terms[laneOrder[0]];
      int least = leastTerms[laneOrder[0]][level];
      for (int i = node.starts[level], end = node.starts[level + 1]; i < end; i++) {
        kept[count] = i;
        count += isAbove(terms[i], least);
      }
      for (int turn = 1; turn < laneCount && level > depth + 1; turn++) {
        count =
            keepAbove(
                child.terms[laneOrder[turn]], leastTerms[laneOrder[turn]][level], from, count);
      }
      if (count == from) {
        child.starts[depth + 2] = 0;
        return;
      }
    }
    child.starts[order.levels] = count;
    gather(node.entries, child.entries, count);
    for (int l = 0; l < laneCount; l++) {
      gather(child.terms[l], child.terms[l], count);
    }
    workMeter.spend((node.starts[order.levels] - node.starts[depth + 1] + count * laneCount) / 2);
  }

  private int keepAbove(int[] terms, int least, int from, int to) {
    int count = from;
    for (int k = from; k < to; k++) {
      int i = kept[k];
      kept[count] = i;
      count += isAbove(terms[i], least);
    }
    return count;
  }

  /** One or zero, without a branch, which no processor could predict here. */
  private static int isAbove(int term, int least) {
    return (int) (((long) least - term) >>> 63);
  }

  private void gather(int[] source, int[] target, int count) {
    for (int k = 0; k < count; k++) {
      target[k] = source[kept[k]];
    }
  }

  private void reserve() {
    kept = kept.length <= order.entries() ? new int[order.entries() + 1] : kept;
    for (int level = 0; level < order.levels; level++) {
      if (nodes[level].entries.length < order.entries()) {
        nodes[level].entries = new int[order.entries()];
        nodes[level].terms = new int[MOST_LANES][order.entries()];
      }
    }
  }
}
