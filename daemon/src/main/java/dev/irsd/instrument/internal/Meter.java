package dev.irsd.instrument.internal;

import java.io.IOException;
import java.util.List;

/** One or more instruments that together read every receiver. One thread uses it. */
public interface Meter extends AutoCloseable {
  /** The receivers' names, in the order of each reading. */
  List<String> receivers();

  /** What each instrument calls itself, in the order of their files; empty if none does. */
  default List<String> identities() {
    return List.of();
  }

  /** Whether every reading has a phase. */
  boolean hasPhase();

  /**
   * Waits out the settling time, and then measures. All that it returns was measured during this
   * call. A failure costs only this reading: the next call connects again if it must.
   */
  List<Reading> read() throws IOException;

  @Override
  void close();
}
