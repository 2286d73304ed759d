package dev.irsd.solver.internal.local;

import dev.irsd.model.Modes;
import dev.irsd.solver.internal.search.SearchState;
import dev.irsd.solver.internal.search.TriedChoices;

/** Climbs and SCA descents, from the surface's present state or from fresh starts. */
public final class LocalSearches {
  private final SearchState search;
  private final GreedyClimb climb;
  private final PenaltyDescent descent;
  private final TriedChoices started = new TriedChoices();
  private int[] modes = new int[0];

  public LocalSearches(SearchState search) {
    this.search = search;
    this.climb = new GreedyClimb(search);
    this.descent = new PenaltyDescent(search, (penaltyWeight, objective) -> {});
  }

  /** Descends from the present state as it is, and from where a climb takes it. */
  public void fromPresentState() {
    started.forgetAll();
    modes = search.forTiles(modes);
    System.arraycopy(search.startModes, 0, modes, 0, search.tiles);
    boolean known = true;
    for (int tile = 0; tile < search.tiles; tile++) {
      known &= modes[tile] != Modes.NONE;
    }
    if (climb.complete(modes, 0)) {
      descend(modes);
    }
    if (known) {
      descend(search.startModes);
    }
  }

  public void climbFromPresentState() {
    started.forgetAll();
    modes = search.forTiles(modes);
    System.arraycopy(search.startModes, 0, modes, 0, search.tiles);
    if (climb.complete(modes, 0)) {
      search.solve(modes, search.cutoffW());
    }
  }

  /** Changes the given modes, in which a tile may have none. */
  public void climbFrom(int[] start) {
    if (climb.complete(start, 0)) {
      search.solve(start, search.cutoffW());
    }
  }

  public void climbFromFreshStart() {
    modes = search.forTiles(modes);
    if (climb.fromRandomSeed(modes)) {
      search.solve(modes, search.cutoffW());
    }
  }

  public void fromBestOrFreshStart() {
    modes = search.forTiles(modes);
    System.arraycopy(search.best.modes, 0, modes, 0, search.tiles);
    if (!search.best.exists() || !descend(modes)) {
      fromFreshStart();
    }
  }

  /** Climbs find the same few optima again and again; a random choice then stands in. */
  public void fromFreshStart() {
    modes = search.forTiles(modes);
    if (climb.fromRandomSeed(modes) && !descend(modes)) {
      for (int tile = 0; tile < search.tiles; tile++) {
        modes[tile] =
            search.candidates.mode(tile, search.random.below(search.candidates.count(tile)));
      }
      descend(modes);
    }
  }

  /**
   * Climbs from some fresh starts, and descends only from the end of the best: a climb costs a
   * small part of a descent.
   */
  public void fromBestOfFreshStarts(int climbs) {
    for (int i = 0; i < climbs && !search.workMeter.isSpent(); i++) {
      climbFromFreshStart();
    }
    fromBestOrFreshStart();
  }

  /** Returns false for a start that was used before. */
  private boolean descend(int[] start) {
    long key = TriedChoices.keyOf(start, search.tiles);
    if (!Double.isNaN(started.boundW(key))) {
      return false;
    }
    double boundW = search.solve(start, search.cutoffW());
    started.store(key, boundW);
    if (search.candidates.choices() == 1) {
      search.raiseBound(boundW);
    } else {
      descent.run(start);
    }
    return true;
  }
}
