package dev.irsd.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.log.internal.ThrottledLog;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ObserversTest {
  private final AtomicLong clock = new AtomicLong();
  private final List<String> lines = new ArrayList<>();
  private final SlotLog log = new SlotLog(clock::get, lines::add);

  private static SlotResult result(Outcome outcome, Receiver... receivers) {
    return new SlotResult(
        1,
        List.of(receivers),
        Verdict.unsolved(outcome, "why"),
        new SurfaceState(List.of()),
        new SlotTiming(0, 0, 0, 0));
  }

  @Test
  void logsEachKindOfTroubleAtALimitedRate() {
    for (int i = 0; i < 100; i++) {
      log.onResult(result(Outcome.APPLIED));
      log.onResult(result(Outcome.INFEASIBLE));
    }
    log.onResult(result(Outcome.SUPERSEDED));
    clock.set(ThrottledLog.INTERVAL_NS);
    log.onResult(result(Outcome.INFEASIBLE));
    assertThat(lines)
        .containsExactly(
            "frame 1 infeasible: why",
            "frame 1 superseded: why",
            "frame 1 infeasible: why (99 more not logged)");
  }

  @Test
  void warnsOnceOfACurveThatCreatesEnergy() {
    log.onResult(result(Outcome.APPLIED, new EnergyReceiver("modest", 5, Harvester.PAPER)));
    for (int i = 0; i < 3; i++) {
      log.onResult(result(Outcome.APPLIED, new EnergyReceiver("greedy", 1e4, Harvester.PAPER)));
    }
    assertThat(lines).singleElement().asString().contains("greedy");
  }

  @Test
  void aStuckObserverMissesResultsAndIsToldHowMany() {
    Semaphore gate = new Semaphore(0);
    AtomicLong seen = new AtomicLong();
    AtomicLong gaps = new AtomicLong();
    SlotObserver stuck =
        new SlotObserver() {
          @Override
          public void onResult(SlotResult result) {
            gate.acquireUninterruptibly();
            seen.incrementAndGet();
          }

          @Override
          public void onGap(long missed) {
            gaps.addAndGet(missed);
          }
        };
    try (ObserverFeed feed = ObserverFeed.start("test", stuck)) {
      for (int i = 0; i < 1000; i++) {
        feed.accept(result(Outcome.APPLIED));
      }
      gate.release(1000);
    }
    assertThat(seen.get()).isBetween((long) ObserverFeed.CAPACITY, ObserverFeed.CAPACITY + 1L);
    assertThat(seen.get() + gaps.get()).isEqualTo(1000);
  }
}
