package dev.irsd.solver.internal.cells;

import dev.irsd.model.Channels;
import dev.irsd.model.internal.LinkSweep;
import dev.irsd.solver.internal.search.Candidates;
import dev.irsd.solver.internal.search.SearchState;

/**
 * The exact optimum for one receiver and one antenna. Under either objective, and under CSI error,
 * the cost falls as the channel's gain rises, so the strongest choice's bound holds for all.
 */
public final class LinkSearch {
  /** Far more than the sweep can lose to rounding. */
  private static final double ROUNDING = 1e-7;

  /** From this many states on, a budget may well end during the sweep. */
  private static final int MANY_STATES = 4096;

  private final SearchState search;
  private final LinkSweep sweep;
  private double[] values = new double[0];
  private int[] modes = new int[0];

  public LinkSearch(SearchState search) {
    this.search = search;
    this.sweep = new LinkSweep(search.workMeter::spend);
  }

  /** Whether the present problem is one link. */
  public boolean applies() {
    return search.constraints.count == 1 && search.constraints.antennas == 1;
  }

  public void run() {
    Candidates candidates = search.candidates;
    modes = search.forTiles(modes);
    int states = 0;
    for (int tile = 0; tile < search.tiles; tile++) {
      states += candidates.count(tile);
      modes[tile] = candidates.mode(tile, 0);
    }
    if (states >= MANY_STATES && !search.best.exists()) {
      search.solve(modes, search.capW);
    }
    if (addTiles(states) && sweep.findBest(modes)) {
      for (int tile = 0; tile < search.tiles; tile++) {
        modes[tile] = candidates.mode(tile, modes[tile]);
      }
      double boundW = search.solve(modes, search.capW);
      search.raiseBound(boundW >= search.capW ? boundW : boundW * (1 - ROUNDING));
    }
  }

  private boolean addTiles(int states) {
    Channels channels = search.channels;
    if (values.length < 2 * channels.modes()) {
      values = new double[2 * channels.modes()];
    }
    int receiver = search.constraints.source[0];
    int direct = channels.directOffset(receiver);
    sweep.begin(channels.direct()[direct], channels.direct()[direct + 1], search.tiles, states);
    for (int tile = 0; tile < search.tiles; tile++) {
      int count = search.candidates.count(tile);
      for (int c = 0; c < count; c++) {
        int from = channels.reflectedOffset(receiver, tile, search.candidates.mode(tile, c));
        values[2 * c] = channels.reflected()[from];
        values[2 * c + 1] = channels.reflected()[from + 1];
      }
      if (!sweep.addTile(values, count)) {
        return false;
      }
    }
    return true;
  }
}
