package dev.irsd.sim.scenario;

import dev.irsd.recording.Tally;
import dev.irsd.sim.radio.Score;
import dev.irsd.v1.DaemonStatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a scenario's bounds can speak of. */
final class BoundedMeasures {
  private static final List<String> OUTCOMES =
      List.of("superseded", "rejected", "infeasible", "unresolved", "surface_unconfirmed");
  private static final List<String> LINK =
      List.of("retries", "damaged_frames", "reboots", "mismatches", "port_errors", "connects");

  static final List<String> GROWTH =
      List.of("heap_growth_kb", "thread_growth", "descriptor_growth");
  static final List<String> COUNTS =
      Stream.of(
              List.of(
                  "applied",
                  "applied_at_end",
                  "switches",
                  "mean_power_dbm",
                  "mean_common_margin_db",
                  "margin_error_db",
                  "fell_short",
                  "outages",
                  "abandoned",
                  "replayed",
                  "unrecorded"),
              OUTCOMES,
              LINK,
              GROWTH)
          .flatMap(List::stream)
          .toList();
  static final List<String> TIMES = List.of("on_time_share", "latency_us_p50", "latency_us_p99");

  private BoundedMeasures() {}

  static Map<String, Double> of(Score score, DaemonStatus status) {
    Map<String, Double> measures = new LinkedHashMap<>();
    Tally tally = score.tally();
    measures.put("applied", (double) tally.applied());
    measures.put("applied_at_end", (double) score.appliedInARow());
    measures.put("switches", (double) tally.switches());
    measures.put("mean_power_dbm", tally.meanPowerDbm());
    measures.put("mean_common_margin_db", tally.meanCommonMarginDb());
    measures.put("margin_error_db", score.marginErrorDb());
    measures.put("fell_short", (double) tally.fellShort());
    measures.put("outages", (double) score.outages());
    measures.put("abandoned", (double) score.abandoned());
    OUTCOMES.forEach(
        outcome -> measures.put(outcome, (double) tally.outcomes().getOrDefault(outcome, 0L)));
    LINK.forEach(
        counter ->
            measures.put(
                counter,
                status.getBoardsList().stream()
                    .mapToDouble(board -> board.getCountersOrDefault(counter, 0))
                    .sum()));
    measures.put("on_time_share", (double) score.onTime() / score.slots());
    measures.put("latency_us_p50", (double) score.latencyUs(50));
    measures.put("latency_us_p99", (double) score.latencyUs(99));
    return measures;
  }
}
