package dev.irsd.codebook;

import dev.irsd.model.Limits;

/**
 * What a cell at one level multiplies its channel by.
 *
 * @param phaseDeg positive leads, as on a network analyser, where a path of length d is exp(-jkd)
 */
public record CellState(double gainDb, double phaseDeg) {
  public CellState {
    Limits.checkRange("gain_db", gainDb, -100, 30);
    Limits.checkRange("phase_deg", phaseDeg, -720, 720);
  }

  /** The field's factor. */
  public double amplitude() {
    return StrictMath.pow(10, gainDb / 20);
  }

  double re() {
    return amplitude() * StrictMath.cos(Math.toRadians(phaseDeg));
  }

  double im() {
    return amplitude() * StrictMath.sin(Math.toRadians(phaseDeg));
  }
}
