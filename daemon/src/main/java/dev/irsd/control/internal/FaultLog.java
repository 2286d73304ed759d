package dev.irsd.control.internal;

import com.google.common.base.Throwables;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs unexpected exceptions with their stack traces. Each kind, by its class and the line that
 * threw it, is logged at most every five seconds, so that none hides another. Thread-safe.
 */
public final class FaultLog {
  private static final long INTERVAL_NS = 5_000_000_000L;

  private final Logger log;
  private final LongSupplier nanoClock;

  /** It has no more keys than the code has places that throw. */
  private final Map<String, Quiet> quietByKind = new HashMap<>();

  private record Quiet(long untilNs, long suppressed) {}

  public FaultLog(Class<?> owner) {
    this(LoggerFactory.getLogger(owner), System::nanoTime);
  }

  FaultLog(Logger log, LongSupplier nanoClock) {
    this.log = log;
    this.nanoClock = nanoClock;
  }

  public synchronized void log(String whatFailed, Throwable fault) {
    String kind = kindOf(fault);
    long nowNs = nanoClock.getAsLong();
    Quiet quiet = quietByKind.getOrDefault(kind, new Quiet(nowNs, 0));
    if (nowNs - quiet.untilNs < 0) {
      quietByKind.put(kind, new Quiet(quiet.untilNs, quiet.suppressed + 1));
      return;
    }
    quietByKind.put(kind, new Quiet(nowNs + INTERVAL_NS, 0));
    String others = quiet.suppressed == 0 ? "" : " (" + quiet.suppressed + " more not logged)";
    log.error("{}{}", whatFailed, others, fault);
  }

  private static String kindOf(Throwable fault) {
    Throwable root = Throwables.getRootCause(fault);
    StackTraceElement[] trace = root.getStackTrace();
    return root.getClass().getName() + (trace.length == 0 ? "" : " at " + trace[0]);
  }
}
