package dev.irsd.control;

import dev.irsd.model.Channels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded problems for the JIT warm-up, in which a few modes are strong, as on a real surface. */
public final class SyntheticProblems {
  private final Random random;

  public SyntheticProblems(long seed) {
    random = new Random(seed);
  }

  /** The first {@code decoders} receivers decode, and the others harvest. Values fit a float. */
  public Problem next(int receivers, int decoders, int tiles, int modes, int antennas) {
    List<Receiver> all = new ArrayList<>();
    for (int i = 0; i < receivers; i++) {
      all.add(i < decoders ? decoder("i" + i) : harvester("e" + i));
    }
    double[] direct = vectors(receivers, antennas);
    double[] reflected = vectors(receivers * tiles * modes, antennas);
    return new Problem(all, new Channels(receivers, tiles, modes, antennas, direct, reflected));
  }

  private Receiver decoder(String id) {
    double noiseDbm = random.nextBoolean() ? -90 : -20 - random.nextInt(40);
    return new InformationReceiver(id, random.nextInt(20), noiseDbm, random.nextInt(4) == 0);
  }

  private Receiver harvester(String id) {
    Harvester curve = random.nextBoolean() ? Harvester.PAPER : Harvester.GENTLE;
    return new EnergyReceiver(id, random.nextInt(12), curve);
  }

  private double[] vectors(int count, int antennas) {
    double[] parts = new double[2 * count * antennas];
    for (int vector = 0; vector < count; vector++) {
      double scale = 1e-3 / (0.03 + random.nextDouble());
      for (int n = 0; n < 2 * antennas; n++) {
        parts[2 * antennas * vector + n] = (float) (scale * (random.nextFloat() - 0.5));
      }
    }
    return parts;
  }
}
