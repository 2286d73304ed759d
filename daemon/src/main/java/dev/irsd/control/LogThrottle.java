package dev.irsd.control;

import dev.irsd.log.internal.ThrottledLog;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Lets one line of a kind through every five seconds, and counts the others. */
public final class LogThrottle {
  private final ThrottledLog throttled;

  public LogThrottle(LongSupplier nanoClock, Consumer<String> log) {
    this.throttled = new ThrottledLog(nanoClock, log);
  }

  public void log(Supplier<String> line) {
    throttled.log(line);
  }
}
