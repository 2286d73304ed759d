package dev.irsd.codebook;

import dev.irsd.model.Limits;

/**
 * The paper's offline codebook: every reflection with every wavefront phase.
 *
 * <p>Cell (nx, ny) of a tile has the phase {@code bx nx + by ny + b0} in turns. The slopes bx and
 * by are the multiples of 1/steps around zero, and b0 the multiples of 1/wavefrontPhases. Mode
 * {@code (ix * stepsY + iy) * wavefrontPhases + i0} has the ix-th, iy-th and i0-th of them,
 * ascending.
 *
 * <p>A cell with levels takes the nearest, and a real cell the state that adds most to the wanted
 * wavefront. With no slopes and an offset for each level, mode m is always level m.
 *
 * @param phaseBits 1 to 3, or {@link Codebook#CONTINUOUS}
 */
public record CodebookDesign(int stepsX, int stepsY, int wavefrontPhases, int phaseBits) {
  /** The paper's 242 modes. */
  public static final CodebookDesign PAPER = new CodebookDesign(11, 11, 2, Codebook.CONTINUOUS);

  public CodebookDesign {
    Limits.checkCount("steps_x", stepsX, Limits.MAX_MODES);
    Limits.checkCount("steps_y", stepsY, Limits.MAX_MODES);
    Limits.checkCount("wavefront_phases", wavefrontPhases, Limits.MAX_MODES);
    Limits.checkCount("modes", (long) stepsX * stepsY * wavefrontPhases, Limits.MAX_MODES);
    Limits.checkRange("phase_bits", phaseBits, 0, Codebook.MAX_PHASE_BITS);
  }

  public int modes() {
    return stepsX * stepsY * wavefrontPhases;
  }

  public Codebook generate(SurfaceLayout layout) {
    Codebook.checkSize(modes(), layout);
    layout.states().checkFits(phaseBits);
    boolean listsLevels = stepsX == 1 && stepsY == 1 && wavefrontPhases == 1 << phaseBits;
    double[] cellTurns = cellTurns(listsLevels ? CellStates.IDEAL : layout.states());
    int cells = layout.cellsPerTile();
    double[] turns = new double[modes() * cells];
    for (int mode = 0; mode < modes(); mode++) {
      for (int cell = 0; cell < cells; cell++) {
        turns[mode * cells + cell] =
            cellTurns[
                wantedPhase(mode, cell % layout.columnsPerTile(), cell / layout.columnsPerTile())];
      }
    }
    return new Codebook(layout, phaseBits, turns);
  }

  /** In steps of 1/modes turns, so that opposite modes round to exactly opposite levels. */
  private int wantedPhase(int mode, long column, long row) {
    int slopeX = mode / wavefrontPhases / stepsY - stepsX / 2;
    int slopeY = mode / wavefrontPhases % stepsY - stepsY / 2;
    long offset = mode % wavefrontPhases;
    return Math.floorMod(
        (slopeX * column * stepsY + slopeY * row * stepsX) * wavefrontPhases
            + offset * stepsX * stepsY,
        modes());
  }

  /** For each wanted phase, the nominal phase that a cell takes. */
  private double[] cellTurns(CellStates states) {
    int turn = modes();
    int levels = 1 << phaseBits;
    double[] turns = new double[turn];
    for (int phase = 0; phase < turn; phase++) {
      double wantedTurns = (double) phase / turn;
      int nearestLevel = (2 * phase * levels + turn) / (2 * turn) % levels;
      turns[phase] =
          phaseBits == Codebook.CONTINUOUS
              ? wantedTurns
              : (double) states.bestLevel(wantedTurns, nearestLevel) / levels;
    }
    return turns;
  }
}
