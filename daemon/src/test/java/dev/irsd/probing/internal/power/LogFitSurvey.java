package dev.irsd.probing.internal.power;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Prints how fits of many simulated logs compare with their true channels. */
final class LogFitSurvey {
  private LogFitSurvey() {}

  /** Takes the cells, the first seed, the number of logs of each kind, and perhaps the kinds. */
  public static void main(String[] args) {
    int cells = Integer.parseInt(args[0]);
    int first = Integer.parseInt(args[1]);
    List<SimulatedLog.Kind> named =
        Arrays.stream(args).skip(3).map(SimulatedLog.Kind::valueOf).toList();
    for (SimulatedLog.Kind kind : named.isEmpty() ? List.of(SimulatedLog.Kind.values()) : named) {
      for (boolean isNull : new boolean[] {false, true}) {
        survey(kind, isNull, cells, first, first + Integer.parseInt(args[2]));
      }
    }
  }

  private static void survey(SimulatedLog.Kind kind, boolean isNull, int cells, int from, int to) {
    Map<String, Integer> outcomes = new TreeMap<>();
    double worstOutsideDb = 0;
    double worstShortfallDb = 0;
    for (int seed = from; seed < to; seed++) {
      int rows = cells * new int[] {5, 8, 16}[seed % 3];
      double jitterDb = new double[] {0.02, 0.2, 0.5, 1.5}[seed % 4];
      SimulatedLog log = new SimulatedLog(kind, cells, seed % 5 == 4 ? 2 : 1, rows, jitterDb, seed);
      LogVerdict.Outcome outcome = log.fit(isNull).outcome();
      if (outcome instanceof LogVerdict.Supported best) {
        double trueDb = log.trueDb(best.levels());
        LogVerdict.Prediction said = best.predictions().get(0);
        double outsideDb = Math.max(said.lowDb() - trueDb, trueDb - said.highDb());
        worstOutsideDb = Math.max(worstOutsideDb, outsideDb);
        worstShortfallDb =
            Math.max(
                worstShortfallDb,
                isNull || kind == SimulatedLog.Kind.BLOCKS ? 0 : log.optimumDb() - trueDb);
        outcomes.merge(outsideDb > 0 ? "outside" : "inside", 1, Integer::sum);
      } else if (outcome instanceof LogVerdict.Unsupported refusal) {
        outcomes.merge(refusal.cause().name(), 1, Integer::sum);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%-14s %s  at worst %.1f dB outside the range, %.1f dB below the peak  %s%n",
        kind,
        isNull ? "null" : "peak",
        worstOutsideDb,
        worstShortfallDb,
        outcomes);
  }
}
