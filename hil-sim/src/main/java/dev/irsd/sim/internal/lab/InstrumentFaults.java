package dev.irsd.sim.internal.lab;

import java.util.Random;
import java.util.Set;

/** Decides from a seed when the analyser misbehaves. Thread-safe. */
public final class InstrumentFaults {
  /** What can go wrong. */
  public enum Kind {
    /** A result is SCPI's not-a-number value. */
    NAN,
    /** A trigger fails and queues an error, so the results stay those of the sweep before. */
    ERROR,
    /** A reply comes in two pieces. */
    SPLIT,
    /** A reply comes long after its query. */
    LATE,
    /** The connection closes after a message has been carried out, with no reply. */
    DROP
  }

  private final Set<Kind> kinds;
  private final double rate;
  private final Random random;
  private long count;

  /** Each of these kinds strikes with this probability wherever it can. */
  public InstrumentFaults(Set<Kind> kinds, double rate, long seed) {
    this.kinds = Set.copyOf(kinds);
    this.rate = rate;
    this.random = new Random(seed);
  }

  synchronized boolean strikes(Kind kind) {
    boolean strikes = kinds.contains(kind) && random.nextDouble() < rate;
    count += strikes ? 1 : 0;
    return strikes;
  }

  synchronized long count() {
    return count;
  }
}
