package dev.irsd.probing;

import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.probing.internal.power.CellValues;
import dev.irsd.probing.internal.power.Search;
import dev.irsd.probing.internal.power.Targets;
import java.util.List;

/**
 * Finds the state in which the worst receiver's margin is largest, from levels in dB alone. With
 * many tiles of two modes it fits a model to the readings, and otherwise it climbs a tile at a
 * time.
 */
public final class PowerSearch {
  public static final int MOST_READINGS = 20_000;

  /** The best state, and each receiver's mean reading there over its target. */
  public record Result(Modes modes, List<Double> marginsDb, int readings, double noiseDb) {}

  private PowerSearch() {}

  /** Enough to sweep every tile three times. */
  public static int usualReadings(int tiles, int modes) {
    return Math.min(MOST_READINGS, 3 * tiles * modes);
  }

  /** The probe gives a level for each target. It is called at most {@code budget} times. */
  public static Result run(
      int tiles, List<Integer> modes, List<Double> targetsDb, int budget, Probe probe) {
    Targets targets = new Targets(targetsDb, List.of());
    Limits.checkCount("readings", budget, MOST_READINGS);
    Search.Standing best =
        new Search(tiles, modes, CellValues.of(modes), targets, budget).run(probe);
    return new Result(best.modes(), best.marginsDb(), best.readings(), best.noiseDb());
  }
}
