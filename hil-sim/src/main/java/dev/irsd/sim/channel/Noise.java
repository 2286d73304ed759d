package dev.irsd.sim.channel;

import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Circular complex Gaussian errors on channels. */
public final class Noise {
  private Noise() {}

  public static ComplexVector added(ComplexVector channel, double variance, Random random) {
    double[] parts = channel.toArray();
    add(parts, 0, parts.length, variance, random);
    return ComplexVector.of(parts);
  }

  /** Each receiver's error goes into its direct channel, and so into every end-to-end one. */
  public static Channels added(Channels channels, List<Double> variances, Random random) {
    double[] direct = channels.direct().clone();
    for (int i = 0; i < channels.receivers(); i++) {
      add(direct, channels.directOffset(i), 2 * channels.antennas(), variances.get(i), random);
    }
    return channels.withDirect(direct);
  }

  /** What a radio measures in one state: [receiver][antenna], with the parts alternating. */
  public static double[] measured(
      Channels channels, Modes state, List<Double> variances, Random random) {
    int width = 2 * channels.antennas();
    int[] modes = state.toArray();
    double[] parts = new double[channels.receivers() * width];
    for (int i = 0; i < channels.receivers(); i++) {
      channels.endToEnd(i, modes, parts, i * width);
      add(parts, i * width, width, variances.get(i), random);
    }
    return parts;
  }

  /** This share of each receiver's mean gain per antenna, at these modes. */
  public static List<Double> variances(Channels channels, Modes modes, double share) {
    return IntStream.range(0, channels.receivers())
        .mapToObj(i -> share * channels.endToEnd(i, modes).squaredNorm() / channels.antennas())
        .toList();
  }

  private static void add(double[] parts, int from, int width, double variance, Random random) {
    for (int n = from; n < from + width; n++) {
      parts[n] += Math.sqrt(variance / 2) * random.nextGaussian();
    }
  }
}
