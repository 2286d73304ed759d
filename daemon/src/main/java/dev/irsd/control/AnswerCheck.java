package dev.irsd.control;

import dev.irsd.model.Margin;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import java.util.List;
import java.util.Optional;

/** Holds a solver's answer to the problem by direct evaluation, since anyone may add a solver. */
final class AnswerCheck {
  /** Room for rounding in a stated margin. */
  private static final double ROUNDING_DB = 1e-6;

  private AnswerCheck() {}

  /** What each receiver gets. Throws {@link IllegalStateException} if the answer is wrong. */
  static List<Reception> receptions(Problem problem, Solution solution) {
    for (int tile = 0; tile < problem.channels().tiles(); tile++) {
      int mode = solution.modes().get(tile);
      int pinned = problem.pinnedModes().get(tile);
      boolean exists = mode >= 0 && mode < problem.channels().modes();
      if (!exists || (pinned != Modes.NONE && mode != pinned)) {
        throw new IllegalStateException("tile " + tile + " may not take the mode that it chose");
      }
    }
    if (!(solution.powerW() <= problem.maxPowerW())) {
      throw new IllegalStateException("its beams exceed the power cap");
    }
    List<Reception> receptions = Reception.of(problem, solution.modes(), solution.beams());
    if (problem.objective() == Objective.MAX_MARGIN) {
      checkCommonMargin(problem, solution);
      return receptions;
    }
    for (Reception reception : receptions) {
      if (!reception.isMet()) {
        throw new IllegalStateException(
            "its beams miss the requirement of " + reception.receiver().id());
      }
    }
    if (!problem.csiError().isZero()) {
      checkMargins(problem, solution);
    }
    return receptions;
  }

  private static void checkCommonMargin(Problem problem, Solution solution) {
    if (!(solution.commonMarginDb() > Double.NEGATIVE_INFINITY)) {
      throw new IllegalStateException("it states no margin");
    }
    Optional<Receiver> missed =
        Margin.firstMissed(
            problem, solution.modes(), solution.beams(), solution.commonMarginDb() - ROUNDING_DB);
    if (missed.isPresent()) {
      throw new IllegalStateException(
          "its beams do not give " + missed.get().id() + " the margin that it states");
    }
  }

  private static void checkMargins(Problem problem, Solution solution) {
    Optional<Receiver> missed = Margin.firstMissed(problem, solution.modes(), solution.beams());
    if (missed.isPresent()) {
      throw new IllegalStateException(
          "its beams leave " + missed.get().id() + " too little margin for CSI error");
    }
  }
}
