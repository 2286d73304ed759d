package dev.irsd.cli.internal.bench;

import dev.irsd.cli.internal.StopSignals;
import dev.irsd.instrument.internal.Instruments;
import dev.irsd.instrument.internal.Meter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What a run takes from outside, so that a test can stand in for it. */
interface Surroundings {
  default Meter open(List<Path> instrumentFiles) throws IOException {
    return Instruments.open(instrumentFiles);
  }

  default long nowMs() {
    return System.currentTimeMillis();
  }

  default void pause(long durationMs) throws InterruptedException {
    Thread.sleep(durationMs);
  }

  /** Runs the action on Ctrl-C, until the result is run. */
  default Runnable onStop(Runnable action) {
    return new StopSignals(action)::close;
  }
}
