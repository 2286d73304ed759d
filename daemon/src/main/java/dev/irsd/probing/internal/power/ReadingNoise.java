package dev.irsd.probing.internal.power;

import java.util.Arrays;

/**
 * The variance of a reading's amplitude a: {@code floor + jitter a^2}. The floor is the receiver's
 * own noise, and the jitter that of its gain.
 */
record ReadingNoise(double floor, double jitter) {
  static final double DB_PER_NEPER = 8.685889638065037;

  /** The median of a squared standard normal value. */
  private static final double MEDIAN_SQUARE = 0.455;

  /** A squared deviation of more than so many variances is a bad reading, and not noise. */
  private static final double WILD = 16;

  private static final int PASSES = 20;

  /** The likeliest noise, given deviations that were seen at these amplitudes. */
  static ReadingNoise of(double[] amplitudes, double[] deviations) {
    double usual = median(amplitudes);
    double least = 1e-10 * usual * usual;
    double start = Math.max(least, variance(deviations));
    ReadingNoise noise = new ReadingNoise(start / 2, start / 2 / (usual * usual));
    for (int pass = 0; pass < PASSES; pass++) {
      double floorSeen = 0;
      double floorExpected = 0;
      double jitterSeen = 0;
      double jitterExpected = 0;
      for (int i = 0; i < amplitudes.length; i++) {
        double variance = noise.at(amplitudes[i]);
        double ratio = deviations[i] * deviations[i] / variance;
        if (ratio < WILD) {
          double floorShare = noise.floor / variance;
          floorSeen += floorShare * ratio;
          floorExpected += floorShare;
          jitterSeen += (1 - floorShare) * ratio;
          jitterExpected += 1 - floorShare;
        }
      }
      // One reading's worth of belief in the last values keeps either part from vanishing.
      noise =
          new ReadingNoise(
              Math.max(least, noise.floor * (floorSeen + 1) / (floorExpected + 1)),
              noise.jitter * (jitterSeen + 1) / (jitterExpected + 1));
    }
    return noise;
  }

  double at(double amplitude) {
    return floor + jitter * amplitude * amplitude;
  }

  /** The mean square of those deviations that are not wild. */
  static double variance(double[] deviations) {
    double[] squares = Arrays.stream(deviations).map(miss -> miss * miss).toArray();
    double limit = WILD * median(squares) / MEDIAN_SQUARE;
    return Arrays.stream(squares).filter(square -> square <= limit).average().orElse(0);
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
