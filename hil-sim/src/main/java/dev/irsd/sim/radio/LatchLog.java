package dev.irsd.sim.radio;

import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.List;

/** The states that the simulated boards really latched, numbered in order. Thread-safe. */
public final class LatchLog {
  private static final int KEPT_STATES = 1024;

  private final Modes[] states = new Modes[KEPT_STATES];
  private long newest;

  public LatchLog(int tiles) {
    states[0] = Modes.none(tiles);
  }

  /** A board has latched these modes on these tiles of the surface. */
  public synchronized void latched(List<Integer> tiles, int[] modes) {
    int[] state = state(newest).toArray();
    for (int i = 0; i < modes.length; i++) {
      state[tiles.get(i)] = modes[i];
    }
    states[(int) (++newest % KEPT_STATES)] = Modes.of(state);
  }

  public synchronized Modes now() {
    return state(newest);
  }

  synchronized long newest() {
    return newest;
  }

  /** That state and all later ones, newest first. */
  synchronized List<Modes> since(long first) {
    List<Modes> held = new ArrayList<>();
    for (long n = newest; n >= Math.max(first, newest - KEPT_STATES + 1); n--) {
      held.add(state(n));
    }
    return held;
  }

  private Modes state(long number) {
    return states[(int) (number % KEPT_STATES)];
  }
}
