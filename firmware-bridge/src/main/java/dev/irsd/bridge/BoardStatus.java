package dev.irsd.bridge;

import java.util.Map;

/**
 * A board's link, for people and metrics.
 *
 * @param detail why it is down, or what it is
 * @param counters commands and faults by kind, with snake_case keys
 */
public record BoardStatus(
    BoardSpec spec, boolean up, String detail, long roundTripNs, Map<String, Long> counters) {}
