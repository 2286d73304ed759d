package dev.irsd.bridge.internal.link;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.wire.Protocol;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a link has been through, across connections. Logs each change once. Thread-safe. */
final class LinkHealth {
  static final Logger LOG = LoggerFactory.getLogger(LinkHealth.class);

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

  private static final int MOST_REMEMBERED_CAUSES = 256;
  private static final Map<Counter, String> MINOR_FAULTS =
      Map.of(
          Counter.RETRIES,
          "a command or its reply was lost, so it was repeated",
          Counter.TIMEOUTS,
          "it did not confirm in time",
          Counter.DAMAGED_FRAMES,
          "damaged bytes came; check the cable and the baud rate",
          Counter.STALE_REPLIES,
          "a reply came twice or too late");

  private final BoardSpec spec;
  private final Logger log;
  private final Map<Counter, Long> counts = new EnumMap<>(Counter.class);
  private final RecentTimes roundTrips;
  private final Set<String> loggedSinceUp = new HashSet<>();
  private String port;
  private boolean up;
  private String detail = "connecting";

  LinkHealth(BoardSpec spec, LinkTraits traits, Logger log) {
    this.log = log;
    this.spec = spec;
    this.port = spec.port();
    this.roundTrips =
        new RecentTimes(Protocol.wireTimeNs(traits.bytesToSet(), spec.baud()) + TURNAROUND_NS);
  }

  void count(LinkHost.Mishap mishap) {
    count(
        switch (mishap) {
          case RETRY -> Counter.RETRIES;
          case DAMAGED_BYTES -> Counter.DAMAGED_FRAMES;
          case STALE_REPLY -> Counter.STALE_REPLIES;
        });
  }

  /**
   * A fault that leaves the board up is logged the first time, the tenth, the hundredth and so on.
   */
  synchronized void count(Counter counter) {
    long count = counts.merge(counter, 1L, Long::sum);
    String words = MINOR_FAULTS.get(counter);
    if (words != null && Long.toString(count).matches("10*")) {
      log.warn("Board {} on {}: {} ({} so far)", spec.name(), port, words, count);
    }
  }

  /** The device that the next lines and statuses speak of. */
  synchronized void trying(String device) {
    port = device;
  }

  synchronized void addRoundTrip(long durationNs) {
    roundTrips.add(durationNs);
  }

  long roundTripNs() {
    return roundTrips.usualNs();
  }

  synchronized void up(String identity) {
    count(Counter.CONNECTS);
    up = true;
    detail = identity;
    loggedSinceUp.clear();
    log.info("Board {} on {} is up: {}", spec.name(), port, identity);
  }

  synchronized void down(Counter kind, String cause) {
    count(kind);
    if (loggedSinceUp.size() < MOST_REMEMBERED_CAUSES && loggedSinceUp.add(port + cause)) {
      log.warn("Board {} on {} is down: {}", spec.name(), port, cause);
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
    return new BoardStatus(
        spec.withPort(port), up, detail, roundTripNs(), Collections.unmodifiableMap(named));
  }
}
