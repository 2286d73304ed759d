package dev.irsd.solver.internal.search;

import dev.irsd.model.Channels;
import dev.irsd.model.Vectors;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.beams.WorkMeter;

/** The norm of every tile's channel in every mode, for each constraint. */
public final class ModeNorms {
  private double[] norms = new double[0];
  private int modes;
  private int receivers;

  /** Returns false if the budget ended. */
  boolean measure(Channels channels, PowerConstraints constraints, WorkMeter workMeter) {
    modes = channels.modes();
    receivers = constraints.count;
    int size = channels.tiles() * modes * receivers;
    if (norms.length < size) {
      norms = new double[size];
    }
    int width = 2 * channels.antennas();
    double[] reflected = channels.reflected();
    for (int i = 0; i < receivers; i++) {
      int from = channels.reflectedOffset(constraints.source[i], 0, 0);
      for (int at = i; at < size; at += receivers) {
        norms[at] = Math.sqrt(Vectors.squaredNorm(reflected, from, width));
        from += width;
        if (workMeter.spend(width / 2 + 2)) {
          return false;
        }
      }
    }
    return true;
  }

  public double get(int tile, int mode, int receiver) {
    return norms[(tile * modes + mode) * receivers + receiver];
  }
}
