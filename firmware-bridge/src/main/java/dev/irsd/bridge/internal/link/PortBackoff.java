package dev.irsd.bridge.internal.link;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * When each port may be opened again. Opening resets an Arduino, and each boot wears its EEPROM, so
 * a port that gives nothing is left alone for twice as long each time.
 */
final class PortBackoff {
  private static final long FIRST_WAIT_NS = 200_000_000;
  private static final long LONGEST_BROKEN_WAIT_NS = 3_000_000_000L;

  private record Wait(long lengthNs, long untilNs) {}

  private final long longestWaitNs;
  private final Map<String, Wait> waits = new HashMap<>();

  PortBackoff(long longestWaitNs) {
    this.longestWaitNs = longestWaitNs;
  }

  /** The port that has been due for longest. One that vanishes starts afresh when it returns. */
  Optional<String> next(List<String> present, long nowNs) {
    waits.keySet().retainAll(present);
    present.forEach(port -> waits.putIfAbsent(port, new Wait(0, nowNs)));
    return present.stream()
        .filter(port -> overdueNs(port, nowNs) >= 0)
        .max(Comparator.comparingLong(port -> overdueNs(port, nowNs)));
  }

  /** The port did not open, so nothing was reset, and it only goes to the back of the queue. */
  void failedToOpen(String port, long nowNs) {
    waits.computeIfPresent(port, (same, wait) -> new Wait(wait.lengthNs(), nowNs));
  }

  /** The port was open for this long, and the board never came up. */
  void gaveNothing(String port, long openedNs, long nowNs) {
    long lastNs = waits.getOrDefault(port, new Wait(0, nowNs)).lengthNs();
    long lengthNs = Math.max(FIRST_WAIT_NS, 2 * Math.max(lastNs, nowNs - openedNs));
    lengthNs = Math.min(lengthNs, longestWaitNs);
    waits.put(port, new Wait(lengthNs, openedNs + lengthNs));
  }

  /**
   * The port failed while it was open. It is closed and greets nobody, so its wait must be short.
   */
  void broke(String port, long nowNs) {
    long lastNs = waits.getOrDefault(port, new Wait(0, nowNs)).lengthNs();
    long lengthNs = Math.min(Math.max(FIRST_WAIT_NS, 2 * lastNs), LONGEST_BROKEN_WAIT_NS);
    waits.put(port, new Wait(lengthNs, nowNs + Math.min(lastNs, lengthNs)));
  }

  boolean isDue(String port, long nowNs) {
    return overdueNs(port, nowNs) >= 0;
  }

  void clear() {
    waits.clear();
  }

  private long overdueNs(String port, long nowNs) {
    Wait wait = waits.get(port);
    return wait == null ? 0 : nowNs - wait.untilNs();
  }
}
