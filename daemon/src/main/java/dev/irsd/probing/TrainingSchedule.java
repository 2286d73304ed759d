package dev.irsd.probing;

import dev.irsd.model.Modes;
import dev.irsd.probing.internal.sounding.PaleySigns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The training schedule: for each contrast, the tiles take signs from a Hadamard matrix. */
final class TrainingSchedule {
  private static final int FEW_TILES = 16;

  private TrainingSchedule() {}

  /** Past a few tiles, rounding their number up to a power of two would waste too many steps. */
  static boolean areMany(int tiles) {
    return tiles > FEW_TILES;
  }

  static List<Modes> of(ModeShapes shapes, int tiles) {
    if (shapes.contrasts().isEmpty()) {
      return List.of(Modes.of(Collections.nCopies(tiles, shapes.modes().get(0))));
    }
    if (areMany(tiles)) {
      return paley(shapes, tiles);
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

  private static List<Modes> paley(ModeShapes shapes, int tiles) {
    PaleySigns signs = new PaleySigns(tiles);
    List<Modes> states = new ArrayList<>();
    int[] modes = new int[tiles];
    for (ModeShapes.Contrast contrast : shapes.contrasts()) {
      for (int row = 0; row < signs.rows(); row++) {
        for (int tile = 0; tile < tiles; tile++) {
          modes[tile] = signs.isPlus(row, tile) ? contrast.plus() : contrast.minus();
        }
        states.add(Modes.of(modes));
      }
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
