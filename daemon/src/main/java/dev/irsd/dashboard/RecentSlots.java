package dev.irsd.dashboard;

import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.codec.internal.DecisionSummary;
import dev.irsd.control.SlotObserver;
import dev.irsd.control.SlotResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The last minute of slots in fifths of a second, and the last slot with beams. Thread-safe. */
final class RecentSlots implements SlotObserver {
  static final long STEP_NS = 200_000_000;
  static final int STEPS = 300;

  private final LongSupplier nanoClock;
  private final Deque<Point> points = new ArrayDeque<>();
  private DecisionSummary open = new DecisionSummary();
  private long openStep;
  private @Nullable Seen last;
  private @Nullable Seen lastApplied;

  record Point(
      long frames,
      long onTime,
      double powerDbm,
      double boundDbm,
      double marginDb,
      double marginBoundDb,
      double medianMs,
      double longestMs) {}

  record Seen(SlotResult result, long atNs) {}

  RecentSlots(LongSupplier nanoClock) {
    this.nanoClock = nanoClock;
    this.openStep = Math.floorDiv(nanoClock.getAsLong(), STEP_NS) - STEPS;
  }

  @Override
  public synchronized void onResult(SlotResult result) {
    closeSteps();
    open.add(DecisionMessages.encode(result));
    last = new Seen(result, nanoClock.getAsLong());
    lastApplied = result.outcome().hasBeams() ? last : lastApplied;
  }

  /** Oldest first. */
  synchronized List<Point> points() {
    closeSteps();
    return List.copyOf(points);
  }

  synchronized Optional<Seen> last() {
    return Optional.ofNullable(last);
  }

  synchronized Optional<Seen> lastApplied() {
    return Optional.ofNullable(lastApplied);
  }

  double ageS(Seen seen) {
    return (nanoClock.getAsLong() - seen.atNs()) / 1e9;
  }

  private void closeSteps() {
    long step = Math.floorDiv(nanoClock.getAsLong(), STEP_NS);
    for (openStep = Math.max(openStep, step - STEPS - 1); openStep < step; openStep++) {
      points.addLast(
          new Point(
              open.frames(),
              open.onTime(),
              open.powerDbm(),
              open.boundDbm(),
              open.commonMarginDb(),
              open.commonMarginBoundDb(),
              open.latencyMs(0.5),
              open.latencyMs(1)));
      open = new DecisionSummary();
      if (points.size() > STEPS) {
        points.removeFirst();
      }
    }
  }
}
