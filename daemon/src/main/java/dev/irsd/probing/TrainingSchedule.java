package dev.irsd.probing;

import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The training schedule: for each contrast, the tiles take signs from a Hadamard matrix. */
final class TrainingSchedule {
  private TrainingSchedule() {}

  static List<Modes> of(ModeShapes shapes, int tiles) {
    if (shapes.contrasts().isEmpty()) {
      return List.of(Modes.of(Collections.nCopies(tiles, shapes.modes().get(0))));
    }
    int order = Integer.highestOneBit(2 * tiles - 1);
    List<Modes> states = new ArrayList<>();
    shapes
        .contrasts()
        .forEach(contrast -> addBlock(contrast.plus(), contrast.minus(), order, tiles, states));
    if (order == tiles) {
      // The first tile has the constant column, and only this tells it from the direct channel.
      ModeShapes.Contrast first = shapes.contrasts().get(0);
      addBlock(/* plus= */ first.minus(), /* minus= */ first.plus(), order, tiles, states);
    }
    return states;
  }

  private static void addBlock(int plus, int minus, int order, int tiles, List<Modes> states) {
    for (int row = 0; row < order; row++) {
      int[] modes = new int[tiles];
      for (int tile = 0; tile < tiles; tile++) {
        modes[tile] = Integer.bitCount(row & (order - tiles + tile)) % 2 == 0 ? plus : minus;
      }
      states.add(Modes.of(modes));
    }
  }
}
