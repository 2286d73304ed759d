package dev.irsd.cli.internal.bench;

import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.Reading;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Takes a lost reading again, and tells a bad moment from a dead instrument. */
final class PatientMeter {
  private static final int TRIES_A_STEP = 3;

  /** Before each try in a run of failures: 11 s in all, in which a network can come back. */
  private static final long[] PAUSES_MS = {0, 0, 100, 400, 500, 1000, 2000, 3000, 4000};

  private final Meter meter;
  private final Surroundings surroundings;
  private final Progress progress;
  private int failuresInARow;

  PatientMeter(Meter meter, Surroundings surroundings, Progress progress) {
    this.meter = meter;
    this.surroundings = surroundings;
    this.progress = progress;
  }

  /** Empty if the step is missed. Throws once the instrument counts as dead. */
  List<Reading> read(BooleanSupplier isStopping) throws IOException, InterruptedException {
    for (int tries = 1; ; tries++) {
      if (PAUSES_MS[failuresInARow] > 0) {
        surroundings.pause(PAUSES_MS[failuresInARow]);
      }
      try {
        List<Reading> readings = meter.read();
        failuresInARow = 0;
        return readings;
      } catch (IOException fault) {
        if (++failuresInARow == PAUSES_MS.length) {
          throw new IOException(
              failuresInARow + " readings in a row failed, the last with: " + fault.getMessage(),
              fault);
        }
        if (failuresInARow == 1) {
          progress.note("a reading failed: " + fault.getMessage());
        }
        if (tries == TRIES_A_STEP || isStopping.getAsBoolean()) {
          return List.of();
        }
      }
    }
  }
}
