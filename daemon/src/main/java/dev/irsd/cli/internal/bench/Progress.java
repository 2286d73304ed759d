package dev.irsd.cli.internal.bench;

import dev.irsd.files.Spelling;
import java.io.PrintWriter;
import java.util.function.LongSupplier;

/** Tells a person how far a run is, on standard error. A terminal gets one line that is redrawn. */
final class Progress {
  private static final long TERMINAL_EVERY_MS = 200;
  private static final long FILE_EVERY_MS = 5000;

  private final PrintWriter err;
  private final boolean redraws;
  private final LongSupplier clockMs;
  private long shownAtMs;
  private long firstAtMs;
  private int timedSteps;
  private int drawnLength;

  Progress(PrintWriter err, boolean redraws, LongSupplier clockMs) {
    this.err = err;
    this.redraws = redraws;
    this.clockMs = clockMs;
  }

  /** Steps from the log are quicker than measured ones, so they say nothing of the time left. */
  synchronized void step(int done, int planned, boolean isFromLog, String detail) {
    long nowMs = clockMs.getAsLong();
    if (isFromLog) {
      timedSteps = 0;
    } else if (timedSteps++ == 0) {
      firstAtMs = nowMs;
    }
    if (timedSteps == 1 || nowMs - shownAtMs < (redraws ? TERMINAL_EVERY_MS : FILE_EVERY_MS)) {
      return;
    }
    shownAtMs = nowMs;
    String pace =
        isFromLog
            ? "from the log"
            : duration((nowMs - firstAtMs) * (planned - done) / (timedSteps - 1)) + " left";
    String line = "reading " + done + " of " + planned + ", " + pace + detail;
    if (redraws) {
      err.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())));
      err.flush();
      drawnLength = line.length();
    } else {
      err.println(line);
    }
  }

  synchronized void note(String text) {
    clear();
    err.println("irsd: " + Spelling.printable(text));
  }

  synchronized void clear() {
    if (drawnLength > 0) {
      err.print("\r" + " ".repeat(drawnLength) + "\r");
      err.flush();
      drawnLength = 0;
    }
  }

  private static String duration(long ms) {
    long seconds = (Math.max(0, ms) + 999) / 1000;
    return seconds < 60 ? seconds + " s" : seconds / 60 + " min " + seconds % 60 + " s";
  }
}
