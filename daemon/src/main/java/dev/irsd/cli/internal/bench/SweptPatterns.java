package dev.irsd.cli.internal.bench;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Turns a file's patterns into states of the daemon's surface. */
final class SweptPatterns {
  private SweptPatterns() {}

  /** Patterns that are smaller than the surface are repeated across it. */
  static List<Modes> statesOf(String place, Codebook patterns, SurfaceCells surface) {
    SurfaceLayout whole = surface.layout();
    int across = patterns.layout().columnsPerTile();
    int down = patterns.layout().rowsPerTile();
    if (whole.columns() % across != 0 || whole.rows() % down != 0) {
      throw new InvalidInputException(
          place,
          String.format(
              Locale.ROOT,
              "has patterns of %d x %d cells, which do not fill the surface's %d x %d",
              across,
              down,
              whole.columns(),
              whole.rows()));
    }
    List<Modes> states = new ArrayList<>();
    int[] levels = new int[whole.columns() * whole.rows()];
    for (int index = 0; index < patterns.modes(); index++) {
      for (int at = 0; at < levels.length; at++) {
        int cell = at / whole.columns() % down * across + at % whole.columns() % across;
        double level = patterns.phaseTurns(index, cell) * (1 << surface.phaseBits());
        if (level != Math.rint(level)) {
          throw new InvalidInputException(
              place,
              "pattern "
                  + index
                  + " has a phase that cells of "
                  + surface.phaseBits()
                  + " bit cannot take");
        }
        levels[at] = (int) level;
      }
      Modes state = surface.modesShowing(levels);
      if (!state.isComplete()) {
        throw new InvalidInputException(
            place,
            "no mode of tile "
                + state.toList().indexOf(Modes.NONE)
                + " shows its part of pattern "
                + index
                + "; with every_cell = true under [surface], the daemon can show any pattern");
      }
      states.add(state);
    }
    return states;
  }
}
