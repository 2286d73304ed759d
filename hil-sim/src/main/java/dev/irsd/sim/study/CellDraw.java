package dev.irsd.sim.study;

import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.Propagation;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.model.Channels;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.channel.internal.ScenePaths;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/** One draw of the cell, under any conditions. For one thread. */
final class CellDraw {
  private final Map<SurfaceLayout, ModeSums> codebooks;
  private final long seed;
  private final Map<Shape, Channels> channels = new HashMap<>();

  /** What the channels depend on. */
  private record Shape(
      SurfaceLayout layout, Experiment experiment, int antennas, int decoders, int harvesters) {}

  CellDraw(Map<SurfaceLayout, ModeSums> codebooks, long seed) {
    this.codebooks = codebooks;
    this.seed = seed;
  }

  long seed() {
    return seed;
  }

  Propagation paths(Conditions conditions) {
    Setting setting = conditions.setting();
    return scene(conditions).to(setting.receivers(), setting.antennas(), 0);
  }

  Random random(Conditions conditions, String purpose) {
    return scene(conditions).random(purpose);
  }

  /** With the whole codebook. */
  Problem full(Conditions conditions) {
    Setting setting = conditions.setting();
    Shape shape =
        new Shape(
            conditions.layout(),
            conditions.experiment(),
            setting.antennas(),
            setting.decoders(),
            setting.harvesters());
    return new Problem(
            setting.receivers(), channels.computeIfAbsent(shape, unused -> drawn(conditions)))
        .withObjective(conditions.objective())
        .withMaxPowerDbm(conditions.capDbm());
  }

  /** A cell that is set by itself keeps all of its levels. */
  Problem refined(Conditions conditions) {
    return conditions.experiment().setsEveryCell()
        ? full(conditions)
        : Draws.refine(full(conditions), conditions.preselection());
  }

  private ScenePaths scene(Conditions conditions) {
    return new ScenePaths(conditions.experiment().surroundings(), seed);
  }

  /** Rounded as a {@link Scene}'s are, so that a study sees the problems that a radio sends. */
  private Channels drawn(Conditions conditions) {
    Experiment experiment = conditions.experiment();
    ModeSums codebook =
        experiment.setsEveryCell()
            ? new ModeSums(
                SurfaceConfig.ofEveryCell(conditions.layout(), experiment.everyCellBits())
                    .codebook())
            : Objects.requireNonNull(codebooks.get(conditions.layout()));
    Channels drawn = codebook.apply(CellResponse.of(paths(conditions), codebook.layout()));
    Scene.roundToFloats(drawn.direct(), drawn.reflected());
    return drawn;
  }
}
