package dev.irsd.probing.internal.power;

import dev.irsd.model.Modes;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The mean reading of each receiver in each state, and the noise that repeats have shown. Of two
 * readings of a state that lie further apart than noise can put them, only the likelier counts.
 */
final class MeanReadings {
  private static final double BEYOND_NOISE_DB = 30;
  private static final double UNUSUAL_DB = 50;
  private static final int RECENT = 15;
  private static final double LUCK = 3;

  /** The modes of all remembered states: 8 MB. */
  private static final int MOST_MODES = 1 << 21;

  private final Deque<double[]> recentMarginsDb = new ArrayDeque<>();
  private final Targets targets;
  private final Map<Modes, Mean> means = new LinkedHashMap<>();
  private double squaredDeviations;
  private int repeats;
  private @Nullable Modes kept;
  private @Nullable Modes leader;

  private static final class Mean {
    final double[] marginsDb;
    int count;

    Mean(int receivers) {
      marginsDb = new double[receivers];
    }

    double worstDb() {
      double worstDb = Double.POSITIVE_INFINITY;
      for (double marginDb : marginsDb) {
        worstDb = Math.min(worstDb, marginDb);
      }
      return worstDb;
    }
  }

  MeanReadings(Targets targets) {
    this.targets = targets;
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
    if (known == null && means.size() >= mostStates(state.tiles())) {
      forgetWorseHalf();
    }
    Mean mean = means.computeIfAbsent(state, unused -> new Mean(levelsDb.length));
    mean.count++;
    for (int i = 0; i < levelsDb.length; i++) {
      double deviationDb = marginsDb[i] - mean.marginsDb[i];
      mean.marginsDb[i] += deviationDb / mean.count;
      squaredDeviations += deviationDb * deviationDb * (mean.count - 1) / mean.count;
      repeats += mean.count > 1 ? 1 : 0;
    }
    if (leader == null || known != null || !means.containsKey(leader)) {
      leader = Collections.max(means.entrySet(), byWorst()).getKey();
    } else if (worstDb(state, 0) > worstDb(leader, 0)) {
      leader = state;
    }
  }

  static int mostStates(int tiles) {
    return MOST_MODES / tiles;
  }

  /** Never forgets this state, and prefers it to a leader whose lead may be luck. */
  void keep(Modes state) {
    kept = state;
  }

  /** The state that has read best. Null before any reading. */
  @Nullable Modes leader() {
    return kept == null || (leader != null && worstDb(leader, -LUCK) > worstDb(kept, LUCK))
        ? leader
        : kept;
  }

  private void forgetWorseHalf() {
    means.entrySet().stream()
        .sorted(byWorst())
        .limit(means.size() / 2)
        .map(Map.Entry::getKey)
        .filter(state -> !state.equals(kept))
        .toList()
        .forEach(means::remove);
  }

  private static Comparator<Map.Entry<Modes, Mean>> byWorst() {
    return Comparator.comparingDouble(entry -> entry.getValue().worstDb());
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
    return mean(state).worstDb() + errors * noiseDb() / Math.sqrt(count(state));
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
        .mapToDouble(i -> targets.marginDb(i, levelsDb[i]))
        .toArray();
  }

  private double[] usualDb() {
    return IntStream.range(0, targets.receivers())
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
