package dev.irsd.bridge.internal.link;

import java.util.Arrays;

/** Percentiles of the last 128 durations. One thread adds; any may read. */
final class RecentTimes {
  private static final int WINDOW = 128;
  private static final int RANK = WINDOW * 95 / 100;
  private static final int TAIL_RANK = WINDOW * 99 / 100;

  /** A few outages must not take the solver's time for as long as they are remembered. */
  private static final long LONGEST_TAIL_NS = 2_000_000;

  private final long[] byAge = new long[WINDOW];
  private final long[] sorted = new long[WINDOW];
  private int oldest;
  private volatile long highNs;
  private volatile long usualNs;

  /** Starts full of the estimate, so that the first, cold samples count as outliers too. */
  RecentTimes(long estimateNs) {
    Arrays.fill(byAge, estimateNs);
    Arrays.fill(sorted, estimateNs);
    highNs = estimateNs;
    usualNs = estimateNs;
  }

  void add(long durationNs) {
    int gap = Arrays.binarySearch(sorted, byAge[oldest]);
    for (; gap > 0 && sorted[gap - 1] > durationNs; gap--) {
      sorted[gap] = sorted[gap - 1];
    }
    for (; gap < WINDOW - 1 && sorted[gap + 1] < durationNs; gap++) {
      sorted[gap] = sorted[gap + 1];
    }
    sorted[gap] = durationNs;
    byAge[oldest] = durationNs;
    oldest = (oldest + 1) % WINDOW;
    usualNs = sorted[WINDOW * 3 / 4];
    highNs = Math.max(sorted[RANK], Math.min(sorted[TAIL_RANK], usualNs + LONGEST_TAIL_NS));
  }

  /** The 75th. Unlike the 95th, it leaves out the round trips that needed a retry on a bad line. */
  long usualNs() {
    return usualNs;
  }

  /** The 99th where that is near the usual time, and at least the 95th. */
  long highNs() {
    return highNs;
  }
}
