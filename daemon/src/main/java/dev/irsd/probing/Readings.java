package dev.irsd.probing;

import dev.irsd.model.Modes;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The mean reading of each receiver in each state, and the noise that repeats have shown. */
final class Readings {
  private final List<Double> targetsDb;
  private final Map<Modes, Mean> means = new LinkedHashMap<>();
  private double squaredDeviations;
  private int repeats;

  private static final class Mean {
    final double[] marginsDb;
    int count;

    Mean(int receivers) {
      marginsDb = new double[receivers];
    }
  }

  Readings(List<Double> targetsDb) {
    this.targetsDb = targetsDb;
  }

  void add(Modes state, double[] levelsDb) {
    Mean mean = means.computeIfAbsent(state, unused -> new Mean(levelsDb.length));
    mean.count++;
    for (int i = 0; i < levelsDb.length; i++) {
      double deviationDb = levelsDb[i] - targetsDb.get(i) - mean.marginsDb[i];
      mean.marginsDb[i] += deviationDb / mean.count;
      squaredDeviations += deviationDb * deviationDb * (mean.count - 1) / mean.count;
      repeats += mean.count > 1 ? 1 : 0;
    }
  }

  Set<Modes> states() {
    return means.keySet();
  }

  int count(Modes state) {
    return mean(state).count;
  }

  List<Double> marginsDb(Modes state) {
    return Arrays.stream(mean(state).marginsDb).boxed().toList();
  }

  /** The worst receiver's margin, plus so many standard errors of it. */
  double worstDb(Modes state, double errors) {
    return Collections.min(marginsDb(state)) + errors * noiseDb() / Math.sqrt(count(state));
  }

  /** One reading's standard deviation; zero until a state has been read twice. */
  double noiseDb() {
    return repeats == 0 ? 0 : Math.sqrt(squaredDeviations / repeats);
  }

  private Mean mean(Modes state) {
    return Objects.requireNonNull(means.get(state));
  }
}
