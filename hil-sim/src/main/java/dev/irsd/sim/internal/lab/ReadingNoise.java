package dev.irsd.sim.internal.lab;

import dev.irsd.model.ComplexVector;
import dev.irsd.model.Decibels;
import dev.irsd.sim.channel.Noise;
import java.util.Random;

/**
 * What spoils a reading. Both ratios compare the link's best level with the noise.
 *
 * @param jitterDb the standard deviation of a power reading's gain
 */
public record ReadingNoise(double jitterDb, double powerSnrDb, double complexSnrDb) {
  /** The conditions under which the benchmarks state their targets. */
  public static final ReadingNoise BENCHMARK = new ReadingNoise(0.5, 40, 30);

  public static final ReadingNoise NONE =
      new ReadingNoise(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  public double levelDb(ComplexVector field, double bestDb, Random random) {
    ComplexVector noisy = Noise.added(field, Decibels.toRatio(bestDb - powerSnrDb), random);
    return Decibels.fromRatio(noisy.squaredNorm()) + jitterDb * random.nextGaussian();
  }

  ComplexVector complex(ComplexVector field, double bestDb, Random random) {
    return Noise.added(field, Decibels.toRatio(bestDb - complexSnrDb), random);
  }
}
