package dev.irsd.control;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Ends a warm-up when the JIT has gone quiet, which takes longer on a slower machine. */
public final class WarmUpTimer {
  private static final long WINDOW_NS = 400_000_000;
  private static final long QUIET_COMPILING_MS = 20;
  private static final long SHORTEST_NS = 1_000_000_000;

  private final long startNs = System.nanoTime();
  private final long longestNs;
  private long windowStartNs = startNs;
  private long compiledMs = compiledMs();

  public WarmUpTimer(Duration longest) {
    this.longestNs = longest.toNanos();
  }

  public boolean isDone() {
    long nowNs = System.nanoTime();
    if (nowNs - windowStartNs < WINDOW_NS) {
      return false;
    }
    long compilingMs = compiledMs() - compiledMs;
    compiledMs += compilingMs;
    windowStartNs = nowNs;
    return nowNs - startNs >= (compilingMs <= QUIET_COMPILING_MS ? SHORTEST_NS : longestNs);
  }

  private static long compiledMs() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    return jit != null && jit.isCompilationTimeMonitoringSupported()
        ? jit.getTotalCompilationTime()
        : 0;
  }
}
