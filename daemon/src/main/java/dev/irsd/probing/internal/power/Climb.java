package dev.irsd.probing.internal.power;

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
 * Climbs one tile at a time, with restarts, and never pays twice for a state. The last readings go
 * to the leaders, so that a lucky one does not win.
 */
final class Climb {
  /** A state that spoils so many readings is taken to give no power at all. */
  private static final int MOST_SPOILT = 3;

  private static final double NEGLIGIBLE_NOISE_DB = 0.05;
  private static final int RACE_SHARE = 6;
  private static final int LEADERS = 8;
  private static final double DOUBT = 2;

  private final int tiles;
  private final List<Integer> modes;
  private final int budget;
  private final Readings readings;
  private final MeanReadings means;
  private final Random random = new Random(1);
  private final Map<Modes, Integer> spoilt = new HashMap<>();
  private final Set<Modes> givenUp = new HashSet<>();

  /** It may take all the readings that are left. */
  Climb(int tiles, List<Integer> modes, Readings readings, MeanReadings means) {
    this.tiles = tiles;
    this.modes = new ArrayList<>(modes);
    this.budget = readings.left();
    this.readings = readings;
    this.means = means;
  }

  Modes run() {
    double choices = StrictMath.pow(modes.size(), tiles);
    // Restarts that meet only known states cost no readings, so they need a limit of their own.
    for (int start = 0;
        start < 4 * budget && mayExplore() && means.states().size() + givenUp.size() < choices;
        start++) {
      climb(Modes.of(random.ints(tiles, 0, modes.size()).map(modes::get).toArray()));
    }
    if (means.states().isEmpty()) {
      throw readings.noneUsable();
    }
    return race(leaders());
  }

  /** Climbs from a state that is already good, and gives it up only for one that reads better. */
  Modes runFrom(Modes start) {
    means.keep(start);
    climb(start);
    return race(start);
  }

  /** Races this state against the leaders. */
  Modes race(Modes favourite) {
    List<Modes> leaders = leaders();
    if (!leaders.contains(favourite)) {
      leaders.add(favourite);
    }
    return race(leaders);
  }

  private List<Modes> leaders() {
    return new ArrayList<>(
        means.states().stream().sorted(byMargin(0).reversed()).limit(LEADERS).toList());
  }

  private boolean mayExplore() {
    return readings.left() > (means.noiseDb() > NEGLIGIBLE_NOISE_DB ? budget / RACE_SHARE : 0);
  }

  private void climb(Modes start) {
    Modes state = start;
    int tile = random.nextInt(tiles);
    for (int settled = 0; settled < tiles && mayExplore(); tile = (tile + 1) % tiles) {
      boolean isFirstSweep = readings.taken() == 0;
      Modes best = sweep(state, tile);
      if (isFirstSweep && mayExplore() && means.states().contains(best)) {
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
    if (!means.states().contains(state) && !givenUp.contains(state) && mayExplore()) {
      // The climb may not come this way again.
      if (!read(state) && !givenUp.contains(state) && readings.left() > 0) {
        read(state);
      }
    }
    return means.states().contains(state) ? means.worstDb(state, 0) : Double.NEGATIVE_INFINITY;
  }

  /** Reads the leader or its closest rival, whichever is less known, until they are apart. */
  private Modes race(List<Modes> leaders) {
    while (readings.left() > 0 && leaders.size() > 1) {
      leaders.sort(byMargin(0).reversed());
      Modes leader = leaders.get(0);
      Modes rival = Collections.max(leaders.subList(1, leaders.size()), byMargin(DOUBT));
      if (means.count(leader) > 2 && means.worstDb(leader, -DOUBT) >= means.worstDb(rival, DOUBT)) {
        break;
      }
      read(
          means.count(rival) < means.count(leader)
                  && means.worstDb(rival, DOUBT) > means.worstDb(leader, -DOUBT)
              ? rival
              : leader);
    }
    return Collections.max(leaders, byMargin(-1));
  }

  private Comparator<Modes> byMargin(double errors) {
    return Comparator.comparingDouble(state -> means.worstDb(state, errors));
  }

  /** Returns false if the reading was spoilt, or is so unlike the others that it may be. */
  private boolean read(Modes state) {
    double[] levelsDb = readings.take(state);
    if (readings.wasLastSpoilt()) {
      spoil(state);
      return false;
    }
    if (levelsDb.length == 0) {
      return true;
    }
    boolean isUsual = means.isUsual(levelsDb);
    means.add(state, levelsDb);
    return isUsual;
  }

  private void spoil(Modes state) {
    // Until one reading is good, the radio is at fault and not the state.
    boolean isStatesFault = !means.states().isEmpty() && !means.states().contains(state);
    if (spoilt.size() > MeanReadings.mostStates(tiles)) {
      spoilt.clear();
      givenUp.clear();
    }
    if (isStatesFault && spoilt.merge(state, 1, Integer::sum) >= MOST_SPOILT) {
      givenUp.add(state);
    }
  }
}
