package dev.irsd.sim.study;

import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Channels;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** One draw of the cell, under any conditions. For one thread. */
final class CellDraw {
  private final Map<SurfaceLayout, ModeSums> codebooks;
  private final long seed;
  private final Map<Shape, Channels> channels = new HashMap<>();

  /** What the channels depend on. */
  private record Shape(SurfaceLayout layout, int antennas, int decoders, int harvesters) {}

  CellDraw(Map<SurfaceLayout, ModeSums> codebooks, long seed) {
    this.codebooks = codebooks;
    this.seed = seed;
  }

  long seed() {
    return seed;
  }

  Scene scene(Conditions conditions) {
    return new Scene(conditions.setting(), seed);
  }

  /** With the whole codebook. */
  Problem full(Conditions conditions) {
    Setting setting = conditions.setting();
    return new Problem(
            setting.receivers(),
            channels.computeIfAbsent(
                new Shape(
                    conditions.layout(),
                    setting.antennas(),
                    setting.decoders(),
                    setting.harvesters()),
                shape ->
                    scene(conditions)
                        .problem(Objects.requireNonNull(codebooks.get(shape.layout)))
                        .channels()))
        .withObjective(conditions.objective())
        .withMaxPowerDbm(conditions.capDbm());
  }

  Problem refined(Conditions conditions) {
    return Draws.refine(full(conditions), conditions.preselection());
  }
}
