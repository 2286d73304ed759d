package dev.irsd.instrument.internal;

import dev.irsd.instrument.internal.Unit.Linear;

/**
 * Turns one receiver's averaged values into decibels.
 *
 * <p>A power sensor's noise can take a reading below zero watts. Calling that minus infinity would
 * give a null search a best that no pattern can beat, and a depth that was never measured. Its size
 * is that of the noise, so it counts as that, but never as more than an earlier positive reading.
 */
final class LevelScale {
  private final Unit unit;
  private final double floorDb;
  private double leastPositivePower = Double.POSITIVE_INFINITY;

  LevelScale(Unit unit, double floorDb) {
    this.unit = unit;
    this.floorDb = floorDb;
  }

  Reading reading(Linear value) {
    double power = unit.power(value);
    if (power > 0) {
      leastPositivePower = Math.min(leastPositivePower, power);
    } else {
      power = Math.min(Math.abs(power), leastPositivePower);
    }
    return new Reading(
        Math.max(floorDb, 10 * Math.log10(power)),
        unit.isComplex()
            ? Math.toDegrees(Math.atan2(value.imaginary(), value.real()))
            : Double.NaN);
  }
}
