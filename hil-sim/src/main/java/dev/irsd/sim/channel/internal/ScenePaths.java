package dev.irsd.sim.channel.internal;

import dev.irsd.codebook.Propagation;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Receiver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/** The paths of one draw. Those of a receiver depend only on the seed and its id. */
public final class ScenePaths {
  public static final double WAVELENGTH_M = Scattering.WAVELENGTH_M;

  private final Surroundings surroundings;
  private final long seed;
  private final List<Propagation.Incoming> incoming = new ArrayList<>();
  private final Map<String, MovingReceiver> movers = new HashMap<>();

  public ScenePaths(Surroundings surroundings, long seed) {
    this.surroundings = surroundings;
    this.seed = seed;
    Random random = random("");
    for (int path = 0; path < Scattering.PATHS; path++) {
      incoming.add(Scattering.incoming(random, ReceiverZone.SURFACE_X_M));
    }
  }

  public void block(Receiver receiver, double lossDb) {
    mover(receiver).block(lossDb);
  }

  public void walk(Receiver receiver, double lengthM) {
    mover(receiver).walk(lengthM);
  }

  /** With each phase as it will be after a further step of this length. */
  public Propagation to(List<Receiver> receivers, int antennas, double stepM) {
    return new Propagation(
        antennas,
        surroundings.reflectivity(),
        incoming,
        receivers.stream().map(receiver -> mover(receiver).link(stepM)).toList());
  }

  /** A generator of its own for each purpose. Neighbouring seeds are mixed apart first. */
  public Random random(String purpose) {
    return new Random(new SplittableRandom(seed * 1_000_003 + purpose.hashCode()).nextLong());
  }

  private MovingReceiver mover(Receiver receiver) {
    ReceiverZone zone =
        receiver instanceof EnergyReceiver ? ReceiverZone.CHARGING : ReceiverZone.SECTOR;
    return movers.computeIfAbsent(
        receiver.id(), id -> new MovingReceiver(zone, surroundings, random(id)));
  }
}
