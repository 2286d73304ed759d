package dev.irsd.sim.radio;

import java.util.concurrent.locks.LockSupport;

/** Ticks once a period. After a delay it carries on from there, and never catches up in a burst. */
public final class Metronome {
  private long lastNs;
  private boolean started;

  /** Returns one period after its last return, or at once the first time. */
  public void await(long periodNs) {
    long dueNs = started ? lastNs + periodNs : System.nanoTime();
    while (dueNs - System.nanoTime() > 0) {
      LockSupport.parkNanos(dueNs - System.nanoTime());
    }
    long nowNs = System.nanoTime();
    lastNs = nowNs - dueNs > periodNs / 10 ? nowNs : dueNs;
    started = true;
  }
}
