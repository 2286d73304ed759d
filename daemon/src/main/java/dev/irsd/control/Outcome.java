package dev.irsd.control;

import java.util.Locale;

/** What became of a frame. */
public enum Outcome {
  APPLIED,
  APPLIED_LATE,
  SUPERSEDED,
  REJECTED,
  INFEASIBLE,
  UNRESOLVED,
  SURFACE_UNCONFIRMED;

  public boolean hasBeams() {
    return this == APPLIED || this == APPLIED_LATE;
  }

  /** The name in logs and counters, such as {@code applied_late}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
