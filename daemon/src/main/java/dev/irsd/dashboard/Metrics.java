package dev.irsd.dashboard;

import dev.irsd.control.SlotObserver;
import dev.irsd.control.SlotResult;
import dev.irsd.control.SlotTiming;
import dev.irsd.model.Decibels;
import dev.irsd.model.Solution;
import dev.irsd.v1.BoardStatus;
import dev.irsd.v1.DaemonStatus;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** The Prometheus metrics. Those of a slot come from the last one with beams, and go with it. */
final class Metrics implements SlotObserver {
  private static final double[] BUCKETS_S = {
    5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.05, 0.1, 1
  };

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Supplier<DaemonStatus> status;
  private final RecentSlots recentSlots;
  private final Histogram stages =
      Histogram.builder()
          .name("irsd_stage_seconds")
          .help("The time of each stage of the slots that reached the solver.")
          .labelNames("stage")
          .classicOnly()
          .classicUpperBounds(BUCKETS_S)
          .withoutExemplars()
          .register(registry);

  Metrics(Supplier<DaemonStatus> status, RecentSlots recentSlots) {
    this.status = status;
    this.recentSlots = recentSlots;
    registerDaemon();
    registerLastSlot();
    registerBoards();
  }

  @Override
  public void onResult(SlotResult result) {
    if (result.verdict().solution() != null) {
      SlotTiming timing = result.timing();
      stages.labelValues("wait").observe(timing.waitNs() / 1e9);
      stages.labelValues("solve").observe(timing.solveNs() / 1e9);
      stages.labelValues("link").observe(timing.linkNs() / 1e9);
      stages.labelValues("total").observe(timing.totalNs() / 1e9);
    }
  }

  byte[] scrape() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(text, registry.scrape());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toByteArray();
  }

  private void registerDaemon() {
    counter(
        "irsd_slots",
        "Frames, by what became of them.",
        out ->
            status
                .get()
                .getSlotsByOutcomeMap()
                .forEach((outcome, count) -> out.call((double) count, outcome)),
        "outcome");
    counter(
        "irsd_unrecorded_entries",
        "Slots and events that the recording lacks.",
        out -> out.call((double) status.get().getUnrecordedEntries()));
    gauge(
        "irsd_deadline_seconds",
        "A slot's deadline.",
        out -> out.call(status.get().getDeadlineUs() / 1e6));
    gauge(
        "irsd_held",
        "1 while an operator holds the surface.",
        out -> out.call(Math.min(1, status.get().getHeldModesCount())));
    gauge(
        "irsd_controlled",
        "1 while a client controls the surface.",
        out -> out.call(status.get().getControllingClient().isEmpty() ? 0 : 1));
    gauge(
        "irsd_heap_bytes",
        "The heap in use.",
        out ->
            out.call(
                (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory())));
  }

  private void registerLastSlot() {
    gauge(
        "irsd_last_applied_age_seconds",
        "The age of the last slot with beams.",
        out -> recentSlots.lastApplied().ifPresent(seen -> out.call(recentSlots.ageS(seen))));
    ofSolution("irsd_power_watts", "Transmit power.", Solution::powerW);
    ofSolution(
        "irsd_lower_bound_watts", "The proven bound on transmit power.", Solution::lowerBoundW);
    ofSolution(
        "irsd_gap_db",
        "Power above its bound, or the common margin below its own.",
        solution ->
            solution.powerW() == 0
                ? 0
                : Double.isNaN(solution.commonMarginDb())
                    ? Decibels.fromRatio(solution.powerW() / solution.lowerBoundW())
                    : solution.commonMarginBoundDb() - solution.commonMarginDb());
    ofSolution(
        "irsd_common_margin_db",
        "The worst receiver's margin at a fixed power.",
        Solution::commonMarginDb);
    ofSolution(
        "irsd_common_margin_bound_db",
        "The proven bound on the common margin.",
        Solution::commonMarginBoundDb);
    gauge(
        "irsd_receiver_margin_db",
        "SINR or harvest above its requirement.",
        out ->
            recentSlots
                .lastApplied()
                .ifPresent(
                    seen ->
                        seen.result()
                            .verdict()
                            .receptions()
                            .forEach(
                                reception ->
                                    out.call(reception.marginDb(), reception.receiver().id()))),
        "receiver");
  }

  private void registerBoards() {
    ofBoards("irsd_board_up", "1 while the board answers.", board -> board.getUp() ? 1 : 0);
    ofBoards(
        "irsd_board_round_trip_seconds",
        "From a command to its acknowledgement.",
        board -> board.getRoundTripUs() / 1e6);
    counter(
        "irsd_board_events",
        "Commands and faults on the board's link.",
        out ->
            status
                .get()
                .getBoardsList()
                .forEach(
                    board ->
                        board
                            .getCountersMap()
                            .forEach(
                                (kind, count) -> out.call((double) count, board.getName(), kind))),
        "board",
        "kind");
  }

  private void ofSolution(String name, String help, ToDoubleFunction<Solution> value) {
    gauge(
        name,
        help,
        out ->
            recentSlots
                .lastApplied()
                .map(seen -> seen.result().verdict().solution())
                .map(value::applyAsDouble)
                .filter(figure -> !figure.isNaN())
                .ifPresent(out::call));
  }

  private void ofBoards(String name, String help, ToDoubleFunction<BoardStatus> value) {
    gauge(
        name,
        help,
        out ->
            status
                .get()
                .getBoardsList()
                .forEach(board -> out.call(value.applyAsDouble(board), board.getName())),
        "board");
  }

  private void gauge(
      String name, String help, Consumer<GaugeWithCallback.Callback> values, String... labels) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .callback(values)
        .register(registry);
  }

  private void counter(
      String name, String help, Consumer<CounterWithCallback.Callback> values, String... labels) {
    CounterWithCallback.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .callback(values)
        .register(registry);
  }
}
