package dev.irsd.probing.internal.power;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a finished log supports.
 *
 * @param patterns how many different ones it has
 * @param groups how many sets of cells change apart from each other
 * @param checks one for each receiver, or none if the log was too short to fit
 */
public record LogVerdict(
    int patterns,
    int groups,
    int fixedCells,
    Measured measured,
    List<Check> checks,
    Outcome outcome) {
  /** The pattern that read best, with each receiver's mean power over so many readings. */
  public record Measured(List<Integer> levels, List<Double> levelsDb, int readings) {}

  /**
   * How the model predicts patterns that it was not fitted to.
   *
   * @param explained the share of their amplitudes' variance
   * @param errorDb the median miss
   */
  public record Check(double explained, double errorDb) {}

  /** A level and its range, whose lower end is minus infinity if the field may vanish. */
  public record Prediction(double levelDb, double lowDb, double highDb) {}

  public sealed interface Outcome {}

  /** The best pattern, with a prediction for each receiver. */
  public record Supported(List<Integer> levels, List<Prediction> predictions) implements Outcome {}

  /**
   * Why the log gives no pattern.
   *
   * @param rowsNeeded about how many rows of random patterns would do, or null if more cannot help
   */
  public record Unsupported(Cause cause, String reason, @Nullable Integer rowsNeeded)
      implements Outcome {}

  public enum Cause {
    TOO_FEW_ROWS,
    ALL_MEASURED,
    TOO_ALIKE,
    NOT_PREDICTED,
    DRIFT,
    UNCERTAIN,
    NULL_TOO_DEEP
  }
}
