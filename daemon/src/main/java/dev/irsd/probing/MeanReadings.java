package dev.irsd.probing;

import dev.irsd.model.Modes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The mean reading of each receiver in each state, and the noise that repeats have shown. Of two
 * readings of a state that lie further apart than noise can put them, only the likelier counts.
 */
final class MeanReadings {
  private static final double BEYOND_NOISE_DB = 30;
  private static final double UNUSUAL_DB = 50;
  private static final int RECENT = 15;

  private final Deque<double[]> recentMarginsDb = new ArrayDeque<>();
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

  MeanReadings(List<Double> targetsDb) {
    this.targetsDb = targetsDb;
  }

  /** Whether every level is near the median of its receiver's recent ones. */
  boolean isUsual(double[] levelsDb) {
    return recentMarginsDb.isEmpty() || distanceDb(overTargets(levelsDb), usualDb()) <= UNUSUAL_DB;
  }

  void add(Modes state, double[] levelsDb) {
    double[] marginsDb = overTargets(levelsDb);
    recentMarginsDb.addLast(marginsDb);
    if (recentMarginsDb.size() > RECENT) {
      recentMarginsDb.removeFirst();
    }
    Mean known = means.get(state);
    if (known != null && distanceDb(marginsDb, known.marginsDb) > BEYOND_NOISE_DB) {
      double[] usualDb = usualDb();
      if (distanceDb(marginsDb, usualDb) >= distanceDb(known.marginsDb, usualDb)) {
        return;
      }
      means.remove(state);
    }
    Mean mean = means.computeIfAbsent(state, unused -> new Mean(levelsDb.length));
    mean.count++;
    for (int i = 0; i < levelsDb.length; i++) {
      double deviationDb = marginsDb[i] - mean.marginsDb[i];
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

  private double[] overTargets(double[] levelsDb) {
    return IntStream.range(0, levelsDb.length)
        .mapToDouble(i -> levelsDb[i] - targetsDb.get(i))
        .toArray();
  }

  private double[] usualDb() {
    return IntStream.range(0, targetsDb.size())
        .mapToDouble(
            i ->
                recentMarginsDb.stream()
                    .mapToDouble(marginsDb -> marginsDb[i])
                    .sorted()
                    .toArray()[recentMarginsDb.size() / 2])
        .toArray();
  }

  private static double distanceDb(double[] oneDb, double[] otherDb) {
    return IntStream.range(0, oneDb.length)
        .mapToDouble(i -> Math.abs(oneDb[i] - otherDb[i]))
        .max()
        .orElse(0);
  }
}
