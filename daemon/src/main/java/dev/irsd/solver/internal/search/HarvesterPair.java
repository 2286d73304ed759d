package dev.irsd.solver.internal.search;

import dev.irsd.solver.internal.beams.PowerConstraints;

/**
 * Two harvesters alone have a closed form. With channels scaled so that each needs one watt, gains
 * a and b and overlap {@code c = |g1^H g2|}, the least power is {@code (a + b - 2c) / (a b - c^2)},
 * or {@code 1 / min(a, b)} when the weaker one's beam serves both. It falls as a, b or c rises.
 */
public final class HarvesterPair {
  public double firstGain;
  public double secondGain;
  public double overlap;

  public static double leastPowerW(double firstGain, double secondGain, double overlap) {
    double weaker = Math.min(firstGain, secondGain);
    if (overlap >= weaker) {
      return 1 / weaker;
    }
    // The same fraction, in a form that does not cancel when the two are nearly twins.
    double firstExcess = firstGain - overlap;
    double secondExcess = secondGain - overlap;
    return 1 / (overlap + firstExcess * secondExcess / (firstExcess + secondExcess));
  }

  /** Measures the channels {@code base + part} of two harvesters, in one pass. */
  public void measure(
      PowerConstraints constraints,
      int first,
      int second,
      double[] base,
      int baseAt,
      double[] parts,
      int firstAt,
      int secondAt) {
    int width = 2 * constraints.antennas;
    int firstBase = baseAt + first * width;
    int secondBase = baseAt + second * width;
    double firstSum = 0;
    double secondSum = 0;
    double crossRe = 0;
    double crossIm = 0;
    for (int n = 0; n < width; n += 2) {
      double firstRe = base[firstBase + n] + parts[firstAt + n];
      double firstIm = base[firstBase + n + 1] + parts[firstAt + n + 1];
      double secondRe = base[secondBase + n] + parts[secondAt + n];
      double secondIm = base[secondBase + n + 1] + parts[secondAt + n + 1];
      firstSum += firstRe * firstRe + firstIm * firstIm;
      secondSum += secondRe * secondRe + secondIm * secondIm;
      crossRe += firstRe * secondRe + firstIm * secondIm;
      crossIm += firstRe * secondIm - firstIm * secondRe;
    }
    double firstScale = constraints.normScale[first] * constraints.normScale[first];
    double secondScale = constraints.normScale[second] * constraints.normScale[second];
    firstGain = firstSum * firstScale;
    secondGain = secondSum * secondScale;
    overlap = Math.sqrt((crossRe * crossRe + crossIm * crossIm) * firstScale * secondScale);
  }

  public double leastPowerW() {
    return leastPowerW(firstGain, secondGain, overlap);
  }
}
