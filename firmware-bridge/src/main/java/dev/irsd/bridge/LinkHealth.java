package dev.irsd.bridge;

import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Protocol;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a link has been through, across connections. Logs each change once. Thread-safe. */
final class LinkHealth {
  private static final Logger LOG = LoggerFactory.getLogger(LinkHealth.class);

  /** For two thread wake-ups and the board's own work. */
  private static final long TURNAROUND_NS = 300_000;

  /** The keys of {@link BoardStatus#counters}. */
  enum Counter {
    COMMANDS,
    RETRIES,
    TIMEOUTS,
    NAKS,
    DAMAGED_FRAMES,
    STALE_REPLIES,
    CONNECTS,
    REBOOTS,
    SILENCES,
    MISMATCHES,
    PORT_ERRORS
  }

  private final BoardSpec spec;
  private final Map<Counter, Long> counts = new EnumMap<>(Counter.class);
  private final RecentTimes roundTrips;
  private boolean up;
  private String detail = "connecting";

  LinkHealth(BoardSpec spec) {
    this.spec = spec;
    this.roundTrips = new RecentTimes(estimatedRoundTripNs());
  }

  long estimatedRoundTripNs() {
    int bytes = 2 * Frame.OVERHEAD_BYTES + Short.BYTES * spec.tiles().size();
    return Protocol.wireTimeNs(bytes, spec.baud()) + TURNAROUND_NS;
  }

  synchronized void count(Counter counter) {
    counts.merge(counter, 1L, Long::sum);
  }

  synchronized void addRoundTrip(long durationNs) {
    roundTrips.add(durationNs);
  }

  long roundTripNs() {
    return roundTrips.highNs();
  }

  synchronized void up(String identity) {
    count(Counter.CONNECTS);
    up = true;
    detail = identity;
    LOG.info("Board {} on {} is up: {}", spec.name(), spec.port(), identity);
  }

  synchronized void down(Counter kind, String cause) {
    count(kind);
    if (up || !cause.equals(detail)) {
      LOG.warn("Board {} on {} is down: {}", spec.name(), spec.port(), cause);
    }
    up = false;
    detail = cause;
  }

  synchronized void closed() {
    up = false;
    detail = "closed";
  }

  synchronized BoardStatus status() {
    Map<String, Long> named = new LinkedHashMap<>();
    for (Counter counter : Counter.values()) {
      named.put(counter.name().toLowerCase(Locale.ROOT), counts.getOrDefault(counter, 0L));
    }
    return new BoardStatus(spec, up, detail, roundTripNs(), Collections.unmodifiableMap(named));
  }
}
