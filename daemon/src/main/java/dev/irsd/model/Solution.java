package dev.irsd.model;

/**
 * A solver's answer and its quality.
 *
 * <p>Under {@link Objective#MAX_MARGIN} the beams spend the given power, and the margin may be
 * negative. {@code OPTIMAL} then means that the margin, as a ratio, is within {@link #OPTIMAL_GAP}
 * of its bound. {@code INFEASIBLE} means that no candidate gives a margin above -300 dB: a receiver
 * has no channel, asks for a harvest that no input gives, or is swamped by its CSI error. The
 * margin is minus infinity without an answer, and its bound is too if that is proven. Both are plus
 * infinity, and nothing is sent, if no receiver needs anything. The bound alone is plus infinity if
 * the solver knows none. {@code lowerBoundW} is 0, since no least power was sought.
 *
 * @param modes indices into the problem's own modes; all {@link Modes#NONE} without an answer
 * @param beams checked by direct evaluation; {@link Beams#NONE} without an answer
 * @param lowerBoundW no choice among the candidate modes needs less; always finite
 * @param candidateModes how many modes of a free tile the bound and the status speak of
 * @param commonMarginDb the worst receiver's {@linkplain Reception#commonMarginDb margin}; under
 *     CSI error, the one that holds but for the outage; NaN under {@link Objective#MIN_POWER}
 * @param commonMarginBoundDb no choice among the candidate modes has a better margin; NaN under
 *     {@link Objective#MIN_POWER}
 */
public record Solution(
    Status status,
    Modes modes,
    Beams beams,
    double lowerBoundW,
    int candidateModes,
    double commonMarginDb,
    double commonMarginBoundDb) {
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

  /** An answer under {@link Objective#MIN_POWER}. */
  public Solution(Status status, Modes modes, Beams beams, double lowerBoundW, int candidateModes) {
    this(status, modes, beams, lowerBoundW, candidateModes, Double.NaN, Double.NaN);
  }

  public boolean hasAnswer() {
    return status == Status.OPTIMAL || status == Status.FEASIBLE;
  }

  public double powerW() {
    return beams.powerW();
  }
}
