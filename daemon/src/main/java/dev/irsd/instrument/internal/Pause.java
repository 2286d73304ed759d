package dev.irsd.instrument.internal;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Lets time pass. */
interface Pause {
  void take(Duration length) throws InterruptedIOException;

  static void sleep(Duration length) throws InterruptedIOException {
    try {
      // Java 17 rounds a sleep to the nearest millisecond, which may be too short.
      TimeUnit.MILLISECONDS.sleep(length.plusNanos(999_999).toMillis());
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
