package dev.irsd.control.internal.runs;

import dev.irsd.model.Modes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run at one moment. NaN stands for a number that is not known.
 *
 * @param note how a search is choosing its states, what a sounding found, or why the run failed
 * @param steps those that count, missed ones too
 * @param planned the most steps that there will be
 * @param quietS the time since the last step, or since the end
 */
public record RunView(
    Kind kind,
    Phase phase,
    String client,
    String note,
    int steps,
    int missed,
    int planned,
    double elapsedS,
    double leftS,
    double quietS,
    @Nullable Modes best,
    List<Levels> levels) {

  /** The call that steps the surface. */
  public enum Kind {
    SEARCH,
    SOUNDING,
    SWEEP
  }

  /** Whether the run goes on, and otherwise how it ended. */
  public enum Phase {
    RUNNING,
    FINISHED,
    STOPPED,
    FAILED
  }

  /** A search's receivers have an empty id, and a sounding's have NaN for a target. */
  public record Receiver(String id, double targetDb, boolean atMost) {}

  /** What one receiver has read. */
  public record Levels(
      Receiver receiver,
      double lastDb,
      double bestDb,
      int readingsAPoint,
      List<LevelHistory.Point> points) {}
}
