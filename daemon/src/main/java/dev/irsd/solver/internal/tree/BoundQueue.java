package dev.irsd.solver.internal.tree;

/**
 * A binary heap of small indices, least bound first. An entry is one long: the bound's bits, with
 * the index in place of the lowest twelve. That rounds the bound down, so it stays a bound.
 */
public final class BoundQueue {
  private static final long INDEX_MASK = (1 << 12) - 1;

  private long[] entries = new long[0];
  private int size;

  public void clear(int capacity) {
    if (entries.length < capacity) {
      entries = new long[capacity];
    }
    size = 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void add(double bound, int index) {
    long entry = (Double.doubleToRawLongBits(bound) & ~INDEX_MASK) | index;
    int at = size++;
    while (at > 0 && entries[(at - 1) / 2] > entry) {
      entries[at] = entries[(at - 1) / 2];
      at = (at - 1) / 2;
    }
    entries[at] = entry;
  }

  /** Infinite when the queue is empty. */
  public double leastBound() {
    return size == 0 ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(entries[0] & ~INDEX_MASK);
  }

  public int removeLeast() {
    int index = (int) (entries[0] & INDEX_MASK);
    long last = entries[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && entries[child + 1] < entries[child]) {
        child++;
      }
      if (entries[child] >= last) {
        break;
      }
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return index;
  }
}
