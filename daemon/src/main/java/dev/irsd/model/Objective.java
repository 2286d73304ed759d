package dev.irsd.model;

import java.util.Locale;

/** What a problem asks a solver to make best. */
public enum Objective {
  /** The least power that meets every requirement, up to the power cap. */
  MIN_POWER,

  /** The best margin of the worst receiver, with all of the given power spent. */
  MAX_MARGIN;

  /** The name in files, frames and messages. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
