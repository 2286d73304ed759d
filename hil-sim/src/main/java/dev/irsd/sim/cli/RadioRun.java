package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.files.JsonLines;
import dev.irsd.sim.radio.Radio;
import dev.irsd.sim.radio.RadioSlot;
import dev.irsd.sim.radio.Score;
import dev.irsd.sim.radio.ScoreReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.LongFunction;

/** What {@code demo} and {@code radio} share: playing frames with progress, and the summary. */
final class RadioRun {
  private static final int SLOTS_A_MESSAGE = 20;

  private RadioRun() {}

  /** With a period of zero, each frame follows the last one's answer. */
  static void play(
      Radio radio, Score score, LongFunction<RadioSlot> frames, long slots, long periodNs)
      throws IOException {
    try (Progress progress = new Progress("slots", slots)) {
      radio.play(
          frames,
          slots,
          periodNs,
          id -> {
            progress.step();
            if (id % SLOTS_A_MESSAGE == SLOTS_A_MESSAGE - 1) {
              progress.say(score.answered() - score.onTime() + " not on time");
            }
          });
      progress.say(score.answered() - score.onTime() + " not on time");
    }
  }

  /** Prints the score, and returns the exit code. */
  static int report(Score score, boolean json, PrintWriter out) {
    if (json) {
      out.println(JsonLines.object(fields -> ScoreReport.writeFields(score, fields)));
    } else {
      ScoreReport.table(score).print(out);
    }
    return score.isSound() ? Programs.SUCCESS : Programs.FAILED;
  }
}
