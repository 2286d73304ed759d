package dev.irsd.sim.cli;

import dev.irsd.cli.Programs;
import dev.irsd.config.DaemonConfig;
import dev.irsd.files.internal.Harvesters;
import dev.irsd.model.Harvester;
import dev.irsd.model.Limits;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A picocli mixin that describes the simulated cell. */
final class SceneFlags {
  private static final Setting PAPER = Setting.PAPER;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the draw. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(names = "--antennas", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int antennas = PAPER.antennas();

  @Option(
      names = "--information",
      paramLabel = "K",
      description = "Information receivers. Default: ${DEFAULT-VALUE}.")
  private int decoders = PAPER.decoders();

  @Option(
      names = "--energy",
      paramLabel = "J",
      description = "Energy receivers. Default: ${DEFAULT-VALUE}.")
  private int harvesters = PAPER.harvesters();

  @Option(names = "--min-sinr-db", paramLabel = "X", description = "Default: ${DEFAULT-VALUE}.")
  private double minSinrDb = PAPER.minSinrDb();

  @Option(names = "--noise-dbm", paramLabel = "X", description = "Default: ${DEFAULT-VALUE}.")
  private double noiseDbm = PAPER.noiseDbm();

  @Option(names = "--min-harvest-uw", paramLabel = "X", description = "Default: ${DEFAULT-VALUE}.")
  private double minHarvestUw = PAPER.minHarvestUw();

  @Option(names = "--harvester", paramLabel = "NAME", description = Harvesters.FLAG_HELP)
  private String harvester = "paper";

  @Option(
      names = "--speed-mps",
      paramLabel = "X",
      description = "How fast receivers walk. Default: ${DEFAULT-VALUE}.")
  private double speedMps = PAPER.speedMps();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  private @Nullable Harvester curve;

  Scene scene(DaemonConfig config, int draw) {
    boolean isFirst = curve == null;
    Harvester chosen = curve == null ? Harvesters.ofFlag("--harvester", harvester) : curve;
    curve = chosen;
    Setting setting =
        Programs.namingFlags(
            () ->
                new Setting(
                    antennas,
                    decoders,
                    harvesters,
                    minSinrDb,
                    noiseDbm,
                    minHarvestUw,
                    chosen,
                    speedMps));
    if (isFirst) {
      Harvesters.warning(setting.receivers())
          .ifPresent(
              warning -> spec.commandLine().getErr().println("irs-sim: warning: " + warning));
    }
    Limits.checkShape(
        decoders + harvesters,
        config.surface().layout().tiles(),
        config.codebook().modes(),
        antennas);
    return new Scene(setting, seed + draw);
  }
}
