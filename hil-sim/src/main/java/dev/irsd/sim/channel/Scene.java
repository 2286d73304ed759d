package dev.irsd.sim.channel;

import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.Propagation;
import dev.irsd.model.Channels;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.sim.channel.internal.ScenePaths;
import dev.irsd.sim.channel.internal.Surroundings;
import java.util.Random;

/**
 * One draw of the paper's cell, which then moves in time. Each receiver's draw depends only on the
 * seed and its id, so that settings which differ in one count can be compared draw by draw.
 */
public final class Scene {
  private final ScenePaths paths;
  private Setting setting;

  public Scene(Setting setting, long seed) {
    this.setting = setting;
    this.paths = new ScenePaths(Surroundings.PAPER, seed);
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
    paths.block(receiver, lossDb);
  }

  public void advance(double seconds) {
    for (Receiver receiver : setting.receivers()) {
      paths.walk(receiver, setting.speedMps() * seconds);
    }
  }

  /** The mean power of a path's change in this time, over its own. */
  public double ageingShare(double seconds) {
    double turnRad = 2 * Math.PI * setting.speedMps() * seconds / ScenePaths.WAVELENGTH_M;
    return Math.min(2, turnRad * turnRad / 2);
  }

  /** The paths as Doppler shifts will have turned them, this long from now. */
  public Propagation paths(double laterS) {
    return paths.to(setting.receivers(), setting.antennas(), setting.speedMps() * laterS);
  }

  /** The present problem. Its channels fit complex64, so a frame carries them exactly. */
  public Problem problem(ModeSums codebook) {
    Channels channels = codebook.apply(CellResponse.of(paths(0), codebook.layout()));
    roundToFloats(channels.direct(), channels.reflected());
    return new Problem(setting.receivers(), channels);
  }

  /** A generator of its own for each purpose. */
  public Random random(String purpose) {
    return paths.random(purpose);
  }

  public static void roundToFloats(double[]... arrays) {
    for (double[] parts : arrays) {
      for (int i = 0; i < parts.length; i++) {
        parts[i] = (float) parts[i];
      }
    }
  }
}
