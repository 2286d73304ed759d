package dev.irsd.model;

/**
 * A solver's answer and its quality.
 *
 * @param modes indices into the problem's own modes; all {@link Modes#NONE} without an answer
 * @param beams checked by direct evaluation; {@link Beams#NONE} without an answer
 * @param lowerBoundW no choice among the candidate modes needs less; always finite
 * @param candidateModes how many modes of a free tile the bound and the status speak of
 */
public record Solution(
    Status status, Modes modes, Beams beams, double lowerBoundW, int candidateModes) {
  /** An answer is optimal when its power is within this share of the bound. */
  public static final double OPTIMAL_GAP = 1e-3;

  /** Statuses are results, not errors. */
  public enum Status {
    OPTIMAL,
    FEASIBLE,
    /** Proven: no candidate meets the requirements under the power cap. */
    INFEASIBLE,
    /** Neither an answer nor a proof that there is none. */
    UNRESOLVED
  }

  public boolean hasAnswer() {
    return status == Status.OPTIMAL || status == Status.FEASIBLE;
  }

  public double powerW() {
    return beams.powerW();
  }
}
