package dev.irsd.probing.internal.power;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.probing.Probe;
import dev.irsd.probing.UnusableMeasurements;

/** Takes a search's readings: it counts them against the budget, and leaves out the spoilt. */
final class Readings {
  private final Probe probe;
  private final int budget;
  private final int receivers;
  private String lastFault = "";
  private boolean wasSpoilt;
  private int taken;

  Readings(Probe probe, int budget, int receivers) {
    this.probe = probe;
    this.budget = budget;
    this.receivers = receivers;
  }

  /** A level for each receiver, or none if the radio missed the state or spoilt its reading. */
  double[] take(Modes state) {
    double[] levelsDb = probe.measure(state, budget).clone();
    taken++;
    wasSpoilt = false;
    if (levelsDb.length != 0 && levelsDb.length != receivers) {
      throw new InvalidInputException(
          "levels_db", "there are " + levelsDb.length + " for " + receivers + " targets");
    }
    for (int i = 0; i < levelsDb.length; i++) {
      if (!(Math.abs(levelsDb[i]) < Targets.MOST_DB)) {
        lastFault = ", or gave no level for it: levels_db[" + i + "] was " + levelsDb[i];
        wasSpoilt = true;
        return new double[0];
      }
    }
    return levelsDb;
  }

  boolean wasLastSpoilt() {
    return wasSpoilt;
  }

  int taken() {
    return taken;
  }

  int left() {
    return budget - taken;
  }

  UnusableMeasurements noneUsable() {
    return new UnusableMeasurements("the radio missed every state" + lastFault);
  }
}
