package dev.irsd.sim.study;

import dev.irsd.codebook.Codebook;
import dev.irsd.files.TomlSection;
import dev.irsd.sim.channel.internal.Surroundings;
import java.util.List;
import java.util.stream.Stream;

/**
 * The part of a point's conditions that only a study file can set.
 *
 * @param everyCellBits the phase bits of cells that are set one by one, or 0 for tiles and modes
 * @param countsIterations whether iterations are measured in place of the power
 */
record Experiment(Surroundings surroundings, int everyCellBits, boolean countsIterations) {
  static final List<String> KEYS =
      Stream.concat(Surroundings.KEYS.stream(), Stream.of("every_cell_bits")).toList();

  static final Experiment PAPER = new Experiment(Surroundings.PAPER, 0, false);

  /** Only a file's top level may hold {@code measure}, so that all of its claims have one unit. */
  static Experiment ofFile(TomlSection root) {
    return new Experiment(
        Surroundings.PAPER,
        0,
        root.choice("measure", List.of("power", "iterations"))
            .orElse("power")
            .equals("iterations"));
  }

  Experiment overriddenBy(TomlSection table) {
    return new Experiment(
        surroundings.overriddenBy(table),
        table
            .longInteger("every_cell_bits", 0, Codebook.MAX_PHASE_BITS)
            .map(Long::intValue)
            .orElse(everyCellBits),
        countsIterations);
  }

  boolean setsEveryCell() {
    return everyCellBits > 0;
  }
}
