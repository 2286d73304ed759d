package dev.irsd.model.internal;

import java.util.function.IntPredicate;

/** The corners of a set of complex values, by Andrew's monotone chain. */
final class ConvexHull {
  private int[] order = new int[0];
  private int[] corners = new int[0];
  private double[] parts = new double[0];

  /**
   * Finds the corners, anticlockwise from the lowest of the leftmost.
   *
   * @param values real and imaginary parts, alternating
   * @return how many corners there are, or 0 if it was stopped
   */
  int find(double[] values, int count, IntPredicate stopsAfter) {
    parts = values;
    if (order.length < count) {
      order = new int[count];
      corners = new int[2 * count];
    }
    if (count <= 2) {
      corners[0] = count == 2 && isBefore(1, 0) ? 1 : 0;
      corners[1] = 1 - corners[0];
      return stopsAfter.test(4) ? 0 : count;
    }
    if (!sort(count, stopsAfter)) {
      return 0;
    }
    int size = 0;
    for (int i = 0; i < count; i++) {
      size = extend(size, 1, order[i]);
    }
    int lowerChain = size;
    for (int i = count - 2; i >= 0; i--) {
      size = extend(size, lowerChain, order[i]);
    }
    return stopsAfter.test(4 * count) ? 0 : size - 1;
  }

  /** A corner's index among the values. */
  int corner(int index) {
    return corners[index];
  }

  private int extend(int size, int kept, int point) {
    int top = size;
    while (top > kept && !turnsLeft(corners[top - 2], corners[top - 1], point)) {
      top--;
    }
    corners[top] = point;
    return top + 1;
  }

  private boolean turnsLeft(int from, int via, int to) {
    return (parts[2 * via] - parts[2 * from]) * (parts[2 * to + 1] - parts[2 * via + 1])
        > (parts[2 * via + 1] - parts[2 * from + 1]) * (parts[2 * to] - parts[2 * via]);
  }

  /** Heapsort, since the JDK's sorts can neither order indices in place nor be stopped. */
  private boolean sort(int count, IntPredicate stopsAfter) {
    for (int i = 0; i < count; i++) {
      order[i] = i;
    }
    for (int i = count / 2 - 1; i >= 0; i--) {
      sink(order[i], i, count);
    }
    for (int last = count - 1; last > 0; last--) {
      int moved = order[last];
      order[last] = order[0];
      sink(moved, 0, last);
      if (stopsAfter.test(2 * (Integer.SIZE - Integer.numberOfLeadingZeros(last)))) {
        return false;
      }
    }
    return true;
  }

  private void sink(int point, int from, int size) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      int later = child + 1 < size && isBefore(order[child], order[child + 1]) ? child + 1 : child;
      if (!isBefore(point, order[later])) {
        break;
      }
      order[at] = order[later];
      at = later;
    }
    order[at] = point;
  }

  private boolean isBefore(int a, int b) {
    return parts[2 * a] < parts[2 * b]
        || (parts[2 * a] == parts[2 * b] && parts[2 * a + 1] < parts[2 * b + 1]);
  }
}
