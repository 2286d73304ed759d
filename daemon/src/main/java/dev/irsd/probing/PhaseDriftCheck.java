package dev.irsd.probing;

import dev.irsd.model.ComplexVector;

/**
 * Compares states that were measured twice. Noise changes size and phase alike, so a difference
 * that a common turn explains nearly in full is the radio's phase.
 */
final class PhaseDriftCheck {
  /** With one antenna, noise alone reaches this in about one sounding in a thousand. */
  private static final double MOSTLY_PHASE = 12;

  private static final double HARMLESS_TURN_DEG = 5;

  private double energy;
  private double difference;
  private double alignedDifference;

  void add(ComplexVector early, ComplexVector late) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < early.size(); n++) {
      re += early.re(n) * late.re(n) + early.im(n) * late.im(n);
      im += early.re(n) * late.im(n) - early.im(n) * late.re(n);
    }
    double both = early.squaredNorm() + late.squaredNorm();
    energy += both / 2;
    difference += both - 2 * re;
    alignedDifference += both - 2 * StrictMath.hypot(re, im);
  }

  double turnDeg() {
    double chord = Math.sqrt(Math.max(0, difference - alignedDifference) / energy);
    return Math.toDegrees(2 * StrictMath.asin(Math.min(1, chord / 2)));
  }

  boolean isLost() {
    return difference > MOSTLY_PHASE * alignedDifference && turnDeg() > HARMLESS_TURN_DEG;
  }
}
