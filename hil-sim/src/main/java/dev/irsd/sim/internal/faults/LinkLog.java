package dev.irsd.sim.internal.faults;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** The link logs each outage, and a run has thousands. */
public final class LinkLog {
  private LinkLog() {}

  public static <T> T muted(Supplier<T> work) {
    Logger log = (Logger) LoggerFactory.getLogger("dev.irsd.bridge");
    Level level = log.getLevel();
    log.setLevel(Level.OFF);
    try {
      return work.get();
    } finally {
      log.setLevel(level);
    }
  }
}
