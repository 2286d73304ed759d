package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.config.DaemonConfig;
import dev.irsd.files.internal.Goal;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.radio.Csi;
import dev.irsd.sim.radio.DriftingFrames;
import picocli.CommandLine.Option;

/** A picocli mixin for the simulated radio's channel state. */
final class CsiFlags {
  @Option(
      names = "--form",
      paramLabel = "NAME",
      description = "Send the channel as tiles (the default), cells or paths.")
  private Csi.Form form = Csi.Form.TILES;

  @Option(
      names = "--csi-error-db",
      paramLabel = "X",
      description = "Estimation error against the channel, such as -30. Default: none.")
  private double errorDb = Double.NEGATIVE_INFINITY;

  @Option(
      names = "--csi-delay-ms",
      paramLabel = "X",
      description = "From measuring to transmitting. Default: 0.")
  private double delayMs;

  @Option(names = "--hide-csi-error", description = "Give no variance in the frames.")
  private boolean hidesError;

  DriftingFrames frames(Scene scene, DaemonConfig config, Goal goal) {
    DriftingFrames frames =
        new DriftingFrames(
            scene,
            config.codebook(),
            config.slot().deadlineNs(),
            Programs.namingFlags(() -> new Csi(form, errorDb, delayMs, !hidesError)));
    frames.aim(
        Programs.namingFlags(
            () -> goal.under(config.slot().objective(), config.slot().maxPowerDbm())));
    return frames;
  }
}
