package dev.irsd.probing;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Finds the state in which the worst receiver's margin is largest, from levels in dB alone. It
 * climbs one tile at a time, with restarts, and never pays twice for a state. The last readings go
 * to the leaders, so that a lucky one does not win.
 */
public final class PowerSearch {
  public static final int MOST_READINGS = 20_000;

  /** Beyond this, either way, a level is a receiver's way to say that it has none. */
  private static final double MOST_DB = 400;

  /** A state that spoils so many readings is taken to give no power at all. */
  private static final int MOST_SPOILT = 3;

  private static final double NEGLIGIBLE_NOISE_DB = 0.05;
  private static final int RACE_SHARE = 6;
  private static final int LEADERS = 8;
  private static final double DOUBT = 2;

  private final int tiles;
  private final List<Integer> modes;
  private final int receivers;
  private final int budget;
  private final Probe probe;
  private final MeanReadings readings;
  private final Random random = new Random(1);
  private final Map<Modes, Integer> spoilt = new HashMap<>();
  private final Set<Modes> givenUp = new HashSet<>();
  private String lastFault = "";
  private int taken;

  /** The best state, and each receiver's mean reading there over its target. */
  public record Result(Modes modes, List<Double> marginsDb, int readings, double noiseDb) {}

  private PowerSearch(
      int tiles, List<Integer> modes, List<Double> targetsDb, int budget, Probe probe) {
    Limits.checkCount("targets_db", targetsDb.size(), Limits.MAX_RECEIVERS);
    targetsDb.forEach(targetDb -> Limits.checkRange("targets_db", targetDb, -MOST_DB, MOST_DB));
    Limits.checkCount("readings", budget, MOST_READINGS);
    this.tiles = tiles;
    this.modes = new ArrayList<>(modes);
    this.receivers = targetsDb.size();
    this.budget = budget;
    this.probe = probe;
    this.readings = new MeanReadings(List.copyOf(targetsDb));
  }

  /** Enough to sweep every tile three times. */
  public static int usualReadings(int tiles, int modes) {
    return Math.min(MOST_READINGS, 3 * tiles * modes);
  }

  /** The probe gives a level for each target. It is called at most {@code budget} times. */
  public static Result run(
      int tiles, List<Integer> modes, List<Double> targetsDb, int budget, Probe probe) {
    return new PowerSearch(tiles, modes, targetsDb, budget, probe).search();
  }

  private Result search() {
    double choices = StrictMath.pow(modes.size(), tiles);
    // Restarts that meet only known states cost no readings, so they need a limit of their own.
    for (int start = 0;
        start < 4 * budget && mayExplore() && readings.states().size() + givenUp.size() < choices;
        start++) {
      climb(Modes.of(random.ints(tiles, 0, modes.size()).map(modes::get).toArray()));
    }
    if (readings.states().isEmpty()) {
      throw new UnusableMeasurements("the radio missed every state" + lastFault);
    }
    Modes best = race();
    return new Result(best, readings.marginsDb(best), taken, readings.noiseDb());
  }

  private boolean mayExplore() {
    return taken < budget - (readings.noiseDb() > NEGLIGIBLE_NOISE_DB ? budget / RACE_SHARE : 0);
  }

  private void climb(Modes start) {
    Modes state = start;
    int tile = random.nextInt(tiles);
    for (int settled = 0; settled < tiles && mayExplore(); tile = (tile + 1) % tiles) {
      boolean isFirstSweep = taken == 0;
      Modes best = sweep(state, tile);
      if (isFirstSweep && mayExplore() && readings.states().contains(best)) {
        read(best);
      }
      settled = best.equals(state) ? settled + 1 : 1;
      state = best;
    }
  }

  private Modes sweep(Modes state, int tile) {
    Collections.shuffle(modes, random);
    Modes best = state;
    double bestDb = marginDb(state);
    int[] changed = state.toArray();
    for (int mode : modes) {
      changed[tile] = mode;
      double marginDb = marginDb(Modes.of(changed));
      if (marginDb > bestDb) {
        best = Modes.of(changed);
        bestDb = marginDb;
      }
    }
    return best;
  }

  private double marginDb(Modes state) {
    if (!readings.states().contains(state) && !givenUp.contains(state) && mayExplore()) {
      // The climb may not come this way again.
      if (!read(state) && !givenUp.contains(state) && taken < budget) {
        read(state);
      }
    }
    return readings.states().contains(state)
        ? readings.worstDb(state, 0)
        : Double.NEGATIVE_INFINITY;
  }

  /** Reads the leader or its closest rival, whichever is less known, until they are apart. */
  private Modes race() {
    List<Modes> leaders =
        new ArrayList<>(
            readings.states().stream().sorted(byMargin(0).reversed()).limit(LEADERS).toList());
    while (taken < budget && leaders.size() > 1) {
      leaders.sort(byMargin(0).reversed());
      Modes leader = leaders.get(0);
      Modes rival = Collections.max(leaders.subList(1, leaders.size()), byMargin(DOUBT));
      if (readings.count(leader) > 2
          && readings.worstDb(leader, -DOUBT) >= readings.worstDb(rival, DOUBT)) {
        break;
      }
      read(
          readings.count(rival) < readings.count(leader)
                  && readings.worstDb(rival, DOUBT) > readings.worstDb(leader, -DOUBT)
              ? rival
              : leader);
    }
    return Collections.max(leaders, byMargin(-1));
  }

  private Comparator<Modes> byMargin(double errors) {
    return Comparator.comparingDouble(state -> readings.worstDb(state, errors));
  }

  /** Returns false if the reading was spoilt, or is so unlike the others that it may be. */
  private boolean read(Modes state) {
    double[] levelsDb = probe.measure(state, budget).clone();
    taken++;
    if (levelsDb.length == 0) {
      return true;
    }
    if (levelsDb.length != receivers) {
      throw new InvalidInputException(
          "levels_db", "there are " + levelsDb.length + " for " + receivers + " targets");
    }
    for (int i = 0; i < receivers; i++) {
      if (!(Math.abs(levelsDb[i]) < MOST_DB)) {
        lastFault = ", or gave no level for it: levels_db[" + i + "] was " + levelsDb[i];
        spoil(state);
        return false;
      }
    }
    boolean isUsual = readings.isUsual(levelsDb);
    readings.add(state, levelsDb);
    return isUsual;
  }

  private void spoil(Modes state) {
    // Until one reading is good, the radio is at fault and not the state.
    boolean isStatesFault = !readings.states().isEmpty() && !readings.states().contains(state);
    if (isStatesFault && spoilt.merge(state, 1, Integer::sum) >= MOST_SPOILT) {
      givenUp.add(state);
    }
  }
}
