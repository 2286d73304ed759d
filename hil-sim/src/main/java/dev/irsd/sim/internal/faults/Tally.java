package dev.irsd.sim.internal.faults;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What has happened in runs, by kind. It shows that a clean run has met what it should. */
public final class Tally {
  private final Map<String, Long> counts = new TreeMap<>();

  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }

  void add(String kind) {
    add(kind, 1);
  }

  void add(String kind, long count) {
    counts.merge(kind, count, Long::sum);
  }

  void keepMost(String kind, long value) {
    counts.merge(kind, value, Math::max);
  }
}
