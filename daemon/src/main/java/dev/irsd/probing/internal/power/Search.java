package dev.irsd.probing.internal.power;

import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.probing.PowerSearch;
import dev.irsd.probing.Probe;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One power-only search. It picks its method, and knows its best state at every moment. */
public final class Search {
  /** With fewer cells, a climb does as well as the model. */
  private static final int FEWEST_CELLS = 16;

  private static final int READINGS_A_CELL = 8;
  private static final int FEWEST_READINGS = 48;

  /** How the search is choosing its states. */
  public enum Method {
    CLIMB,
    MODEL
  }

  /**
   * Where a search stands.
   *
   * @param marginsDb how far each receiver's mean reading in that state is beyond its target
   */
  public record Standing(
      Modes modes,
      List<Double> marginsDb,
      int readings,
      double noiseDb,
      Method method,
      ModelCheck check) {}

  private final int tiles;
  private final List<Integer> modes;
  private final Targets targets;
  private final @Nullable CellValues values;
  private final int budget;
  private final MeanReadings means;
  private @Nullable Readings readings;
  private @Nullable ModelSearch model;
  private ModelCheck check = ModelCheck.NONE;

  /**
   * @param values those of the modes, if they have any
   * @param budget the most readings; 0 for the usual number
   */
  public Search(
      int tiles, List<Integer> modes, Optional<CellValues> values, Targets targets, int budget) {
    this.tiles = tiles;
    this.modes = List.copyOf(modes);
    this.targets = targets;
    this.values = tiles >= FEWEST_CELLS ? values.orElse(null) : null;
    int usual =
        this.values == null
            ? PowerSearch.usualReadings(tiles, modes.size())
            : Math.min(PowerSearch.MOST_READINGS, Math.max(256, READINGS_A_CELL * tiles));
    this.budget = budget == 0 ? usual : budget;
    Limits.checkCount("readings", this.budget, PowerSearch.MOST_READINGS);
    this.means = new MeanReadings(targets);
  }

  /** The probe gives a level for each target. Call this once. */
  public Standing run(Probe probe) {
    Readings taken = new Readings(probe, budget, targets.receivers());
    readings = taken;
    if (values == null || budget < FEWEST_READINGS) {
      return standingAt(climb(taken).run());
    }
    ModelSearch search = new ModelSearch(values, tiles, targets, taken, means);
    model = search;
    boolean fits = search.run();
    Modes best = Objects.requireNonNull(search.best());
    if (fits) {
      return standingAt(targets.hasNull() ? climb(taken).race(best) : best);
    }
    check = search.check();
    model = null;
    return standingAt(climb(taken).runFrom(best));
  }

  /** The best so far, also from within the probe or after it threw. Empty before a good reading. */
  public Optional<Standing> standing() {
    return Optional.ofNullable(model == null ? means.leader() : model.best()).map(this::standingAt);
  }

  public int readings() {
    return readings == null ? 0 : readings.taken();
  }

  public Method method() {
    return model == null ? Method.CLIMB : Method.MODEL;
  }

  public ModelCheck check() {
    return model == null ? check : model.check();
  }

  private Climb climb(Readings taken) {
    return new Climb(tiles, modes, taken, means);
  }

  private Standing standingAt(Modes state) {
    return new Standing(
        state, means.marginsDb(state), readings(), means.noiseDb(), method(), check());
  }
}
