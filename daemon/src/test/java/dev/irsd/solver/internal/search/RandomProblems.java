package dev.irsd.solver.internal.search;

import dev.irsd.model.Channels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Seeded problems: plain ones of a given shape, and small ones that are as awkward as can be. */
public final class RandomProblems {
  private RandomProblems() {}

  /** Gaussian channels, with harvesters that need some 80 dB more than the decoders. */
  public static Problem plain(
      long seed, int decoders, int harvesters, int antennas, int tiles, int modes) {
    return plain(seed, decoders, harvesters, antennas, tiles, modes, -100);
  }

  public static Problem plain(
      long seed,
      int decoders,
      int harvesters,
      int antennas,
      int tiles,
      int modes,
      double noiseDbm) {
    Random random = new Random(seed);
    List<Receiver> receivers = new ArrayList<>();
    for (int k = 0; k < decoders; k++) {
      receivers.add(new InformationReceiver("ir" + k, 10, noiseDbm, false));
    }
    for (int j = 0; j < harvesters; j++) {
      receivers.add(new EnergyReceiver("er" + j, 10, Harvester.PAPER));
    }
    int count = receivers.size();
    double[] direct = gaussian(random, 2 * count * antennas, 1e-3);
    double[] reflected = gaussian(random, 2 * count * tiles * modes * antennas, 2e-3);
    return new Problem(receivers, new Channels(count, tiles, modes, antennas, direct, reflected));
  }

  /** Any mix of receivers, 120 dB between their gains, degenerate channels, pins and caps. */
  public static Problem awkward(long seed) {
    Random random = new Random(SeededRandom.mix(seed));
    int count = 1 + random.nextInt(6);
    int antennas = 1 + random.nextInt(6);
    int tiles = 1 + random.nextInt(3);
    int modes = 1 + random.nextInt(4);
    int width = 2 * antennas;
    int block = tiles * modes * width;
    double[] direct = gaussian(random, count * width, random.nextInt(5) == 0 ? 0 : 1);
    double[] reflected = gaussian(random, count * block, 1);
    int flaw = random.nextInt(10);
    degrade(flaw, random, direct, count, width);
    degrade(flaw, random, reflected, count, width);
    if (flaw == 5) {
      for (int i = 0; i < count; i++) {
        Arrays.fill(reflected, i * block, i * block + modes * width, 0);
      }
    }
    List<Receiver> receivers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double amplitude = Math.pow(10, 2 - 6 * random.nextDouble());
      Vectors.scale(amplitude, direct, i * width, width);
      Vectors.scale(amplitude, reflected, i * block, block);
      receivers.add(receiver("r" + i, random));
    }
    Collections.shuffle(receivers, random);
    int[] pins = new int[tiles];
    Arrays.setAll(pins, tile -> random.nextInt(6) == 0 ? random.nextInt(modes) : Modes.NONE);
    double capDbm = random.nextInt(6) == 0 ? 60 * random.nextDouble() : 90;
    Channels channels = new Channels(count, tiles, modes, antennas, direct, reflected);
    return new Problem(receivers, channels, capDbm, Modes.of(pins));
  }

  private static Receiver receiver(String id, Random random) {
    if (random.nextBoolean()) {
      double sinrDb = -10 + 35 * random.nextDouble();
      return new InformationReceiver(
          id, sinrDb, -100 + 80 * random.nextDouble(), random.nextInt(4) == 0);
    }
    double harvestUw = random.nextInt(12) == 0 ? 0 : Math.pow(10, 3 * random.nextDouble());
    return new EnergyReceiver(
        id, harvestUw, random.nextBoolean() ? Harvester.PAPER : Harvester.GENTLE);
  }

  /** Twin receivers, near twins, twin antennas, orthogonal receivers, or real channels. */
  private static void degrade(int flaw, Random random, double[] values, int count, int width) {
    int block = values.length / count;
    for (int at = 0; at < values.length; at++) {
      boolean second = at / block == 1;
      int part = at % width;
      if (flaw == 0 && second) {
        values[at] = values[at - block];
      } else if (flaw == 1 && second) {
        values[at] = values[at - block] * (1 + 1e-3 * random.nextGaussian());
      } else if (flaw == 2 && part >= 2 && part < 4) {
        values[at] = values[at - 2];
      } else if (flaw == 3 && part / 2 != at / block % (width / 2)) {
        values[at] = 0;
      } else if (flaw == 4 && part % 2 == 1) {
        values[at] = 0;
      }
    }
  }

  private static double[] gaussian(Random random, int length, double deviation) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> deviation * random.nextGaussian());
    return values;
  }
}
