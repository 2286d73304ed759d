package dev.irsd.log.internal;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Lets one line of a kind through every five seconds, and counts the others. */
public final class ThrottledLog {
  public static final long INTERVAL_NS = 5_000_000_000L;

  private final LongSupplier nanoClock;
  private final Consumer<String> log;
  private long quietUntilNs;
  private long suppressed;

  public ThrottledLog(LongSupplier nanoClock, Consumer<String> log) {
    this.nanoClock = nanoClock;
    this.log = log;
    this.quietUntilNs = nanoClock.getAsLong();
  }

  public synchronized void log(Supplier<String> line) {
    long nowNs = nanoClock.getAsLong();
    if (nowNs - quietUntilNs < 0) {
      suppressed++;
      return;
    }
    log.accept(line.get() + (suppressed == 0 ? "" : " (" + suppressed + " more not logged)"));
    suppressed = 0;
    quietUntilNs = nowNs + INTERVAL_NS;
  }
}
