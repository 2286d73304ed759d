package dev.irsd.sim.internal.faults;

import java.util.PriorityQueue;
import java.util.Queue;

/** A simulated clock, and what is to happen on it. */
public final class Timeline {
  public static final long MS = 1_000_000;

  private record Event(long atNs, long order, Runnable action) {}

  private final Queue<Event> events =
      new PriorityQueue<>(
          (a, b) ->
              a.atNs() == b.atNs()
                  ? Long.compare(a.order(), b.order())
                  : Long.compare(a.atNs(), b.atNs()));
  private long nowNs;
  private long scheduled;

  public long nowNs() {
    return nowNs;
  }

  public void after(long delayNs, Runnable action) {
    events.add(new Event(nowNs + Math.max(0, delayNs), scheduled++, action));
  }

  /** Runs the next event, or lets this much time pass if that is sooner. It is the sim's sleep. */
  void step(long mostNs) {
    long untilNs = nowNs + Math.max(1, mostNs);
    Event next = events.peek();
    if (next == null || next.atNs() > untilNs) {
      nowNs = untilNs;
    } else {
      nowNs = events.remove().atNs();
      next.action().run();
    }
  }

  public void pass(long durationNs) {
    for (long untilNs = nowNs + durationNs; nowNs < untilNs; ) {
      step(untilNs - nowNs);
    }
  }
}
