package dev.irsd.sim.channel;

import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.Propagation;
import dev.irsd.model.Channels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * One draw of the paper's cell, which then moves in time. Each receiver's draw depends only on the
 * seed and its id, so that settings which differ in one count can be compared draw by draw.
 */
public final class Scene {
  private static final double REFLECTIVITY = 0.8;

  private final long seed;
  private final List<Propagation.Incoming> incoming = new ArrayList<>();
  private final Map<String, MovingReceiver> movers = new HashMap<>();
  private Setting setting;

  public Scene(Setting setting, long seed) {
    this.setting = setting;
    this.seed = seed;
    Random random = random("");
    for (int path = 0; path < Scattering.PATHS; path++) {
      incoming.add(Scattering.incoming(random, ReceiverZone.SURFACE_X_M));
    }
  }

  public Setting setting() {
    return setting;
  }

  /** Receivers join, leave or change their needs. Those that stay keep their paths. */
  public void change(Setting changed) {
    setting = changed;
  }

  /** Weakens every path to one receiver, until it is called again with zero. */
  public void block(Receiver receiver, double lossDb) {
    mover(receiver).block(lossDb);
  }

  public void advance(double seconds) {
    for (Receiver receiver : setting.receivers()) {
      mover(receiver).walk(setting.speedMps() * seconds);
    }
  }

  /** The mean power of a path's change in this time, over its own. */
  public double ageingShare(double seconds) {
    double turnRad = 2 * Math.PI * setting.speedMps() * seconds / Scattering.WAVELENGTH_M;
    return Math.min(2, turnRad * turnRad / 2);
  }

  /** The paths as Doppler shifts will have turned them, this long from now. */
  public Propagation paths(double laterS) {
    return new Propagation(
        setting.antennas(),
        REFLECTIVITY,
        incoming,
        setting.receivers().stream()
            .map(receiver -> mover(receiver).link(setting.speedMps() * laterS))
            .toList());
  }

  /** The present problem. Its channels fit complex64, so a frame carries them exactly. */
  public Problem problem(ModeSums codebook) {
    Channels channels = codebook.apply(CellResponse.of(paths(0), codebook.layout()));
    roundToFloats(channels.direct(), channels.reflected());
    return new Problem(setting.receivers(), channels);
  }

  /** A generator of its own for each purpose. Neighbouring seeds are mixed apart first. */
  public Random random(String purpose) {
    return new Random(new SplittableRandom(seed * 1_000_003 + purpose.hashCode()).nextLong());
  }

  private MovingReceiver mover(Receiver receiver) {
    ReceiverZone zone =
        receiver instanceof EnergyReceiver ? ReceiverZone.CHARGING : ReceiverZone.SECTOR;
    return movers.computeIfAbsent(receiver.id(), id -> new MovingReceiver(zone, random(id)));
  }

  public static void roundToFloats(double[]... arrays) {
    for (double[] parts : arrays) {
      for (int i = 0; i < parts.length; i++) {
        parts[i] = (float) parts[i];
      }
    }
  }
}
