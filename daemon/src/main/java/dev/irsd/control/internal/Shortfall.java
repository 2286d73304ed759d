package dev.irsd.control.internal;

import dev.irsd.model.Margin;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import java.util.List;

/** Says who gets less than they asked for, when the best margin is negative. */
public final class Shortfall {
  private Shortfall() {}

  /** Empty unless the answer states a negative margin. */
  public static String explain(Problem problem, Solution solution) {
    if (!(solution.commonMarginDb() < 0)) {
      return "";
    }
    List<Double> marginsDb = Reception.commonMarginsDb(problem, solution.modes(), solution.beams());
    List<Margin> errorMargins = Margin.of(problem);
    StringBuilder reason = new StringBuilder();
    for (int i = 0; i < marginsDb.size(); i++) {
      String id = problem.receivers().get(i).id();
      if (marginsDb.get(i) < 0) {
        append(reason, id, "falls short by ", marginsDb.get(i));
      } else if (problem.csiError().variances().get(i) > 0
          && !errorMargins
              .get(i)
              .isKept(problem.channels().endToEnd(i, solution.modes()), solution.beams())) {
        append(reason, id, "may, through CSI error, fall short by ", solution.commonMarginDb());
      }
    }
    return reason.toString();
  }

  /** Rounds up, so that no shortfall reads as zero. A formatter is too slow for a slot. */
  private static void append(StringBuilder reason, String id, String verb, double marginDb) {
    long hundredths = (long) Math.ceil(-100 * marginDb);
    reason.append(reason.isEmpty() ? "\"" : "; \"").append(id).append("\" ").append(verb);
    reason.append(hundredths / 100).append('.').append(hundredths / 10 % 10);
    reason.append(hundredths % 10).append(" dB");
  }
}
