package dev.irsd.cli.internal.bench;

import dev.irsd.instrument.internal.Reading;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.model.Modes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers the daemon's steps, from the log or from the instruments. A reading is logged at once,
 * and counts when the daemon goes on to another step, which shows that the surface held.
 */
final class StepReader {
  /** A reading that the daemon has accepted. It has no values if it was missed. */
  record Taken(LogRow.Kind kind, Modes state, List<Reading> readings, boolean isFromLog) {}

  private final SurfaceCells surface;
  private final PatientMeter meter;
  private final Logbook logbook;
  private final Progress progress;
  private final LongSupplier clockMs;
  private final BooleanSupplier isStopping;
  private final List<Taken> taken = new ArrayList<>();
  private @Nullable Taken pending;
  private int pendingStep;
  private boolean hasLeftTheLog;

  StepReader(
      SurfaceCells surface,
      PatientMeter meter,
      Logbook logbook,
      Progress progress,
      LongSupplier clockMs,
      BooleanSupplier isStopping) {
    this.surface = surface;
    this.meter = meter;
    this.logbook = logbook;
    this.progress = progress;
    this.clockMs = clockMs;
    this.isStopping = isStopping;
  }

  List<Taken> taken(LogRow.Kind kind) {
    return taken.stream().filter(one -> one.kind() == kind).toList();
  }

  /** The daemon has asked for this step, and so has judged the one before. */
  void arriveAt(int step) throws IOException {
    settle(step != pendingStep);
  }

  void settle(boolean held) throws IOException {
    Taken last = pending;
    pending = null;
    if (last != null && !last.isFromLog()) {
      logbook.writer().closeRow(held);
    }
    if (last != null && held) {
      taken.add(last);
    }
  }

  Taken read(LogRow.Kind kind, int step, Modes state) throws IOException, InterruptedException {
    String modes = surface.loggedModes(state);
    String pattern = surface.loggedPattern(state);
    Optional<LogRow> logged =
        kind == LogRow.Kind.STEP ? logbook.earlierStep(step, modes, pattern) : Optional.empty();
    if (kind == LogRow.Kind.STEP
        && logged.isEmpty()
        && step < logbook.earlierSteps()
        && !hasLeftTheLog) {
      hasLeftTheLog = true;
      progress.note(
          "the log has no reading of the pattern of step "
              + step
              + ", so it is measured, as is any other such step");
    }
    LogRow row;
    if (logged.isPresent()) {
      row = logged.get();
    } else {
      List<Reading> readings = meter.read(isStopping);
      row = new LogRow(kind, step, clockMs.getAsLong() / 1e3, modes, pattern, readings, false);
      logbook.writer().openRow(row);
    }
    Taken read = new Taken(kind, state, row.readings(), logged.isPresent());
    pending = read;
    pendingStep = step;
    return read;
  }
}
