package dev.irsd.codebook;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The nominal phase of each cell of a tile in each mode. All tiles share it. For cells with levels,
 * it names the level, and the layout's states say what that level really does. Immutable.
 */
public final class Codebook {
  /** The phase resolution of cells that take any phase. */
  public static final int CONTINUOUS = 0;

  public static final int MAX_PHASE_BITS = 3;

  /** Modes x cells of a tile. */
  public static final int MAX_PHASES = 1 << 22;

  private static final int FINGERPRINT_LEVELS = 1 << 16;

  private final SurfaceLayout layout;
  private final int phaseBits;
  private final double[] turns;
  private final long fingerprint;

  /**
   * Copies the phases.
   *
   * @param turns [mode][cell], each in [0, 1) and on a level of the resolution
   */
  public Codebook(SurfaceLayout layout, int phaseBits, double[] turns) {
    Limits.checkRange("phase_bits", phaseBits, 0, MAX_PHASE_BITS);
    layout.states().checkFits(phaseBits);
    if (turns.length % layout.cellsPerTile() != 0) {
      throw new InvalidInputException(
          "phases", turns.length + " do not fill tiles of " + layout.cellsPerTile() + " cells");
    }
    checkSize(turns.length / layout.cellsPerTile(), layout);
    this.layout = layout;
    this.phaseBits = phaseBits;
    this.turns = turns.clone();
    checkPhases();
    this.fingerprint = digest();
  }

  public SurfaceLayout layout() {
    return layout;
  }

  /** The same modes on another surface, whose tiles must have the same shape. */
  public Codebook on(SurfaceLayout surface) {
    if (surface.columnsPerTile() != layout.columnsPerTile()
        || surface.rowsPerTile() != layout.rowsPerTile()) {
      throw new InvalidInputException(
          "file",
          "is for tiles of "
              + layout.columnsPerTile()
              + " x "
              + layout.rowsPerTile()
              + " cells, but those of the surface have "
              + surface.columnsPerTile()
              + " x "
              + surface.rowsPerTile());
    }
    return new Codebook(surface, phaseBits, turns);
  }

  public int phaseBits() {
    return phaseBits;
  }

  public int modes() {
    return turns.length / layout.cellsPerTile();
  }

  /** The nominal phase, which for cells with levels is the level over their number. */
  public double phaseTurns(int mode, int cell) {
    return turns[mode * layout.cellsPerTile() + cell];
  }

  /** What the cell really multiplies its channel by. */
  public CellState state(int mode, int cell) {
    CellStates states = layout.states();
    return states.isIdeal()
        ? new CellState(0, 360 * phaseTurns(mode, cell))
        : states.levels().get(states.levelOf(phaseTurns(mode, cell)));
  }

  /**
   * The first 8 bytes of the SHA-256 of: a tile's columns and rows, the phase bits and the mode
   * count as 32-bit numbers, then each phase in 1/65536 turns as a 16-bit number; all big-endian.
   * It covers what a board must hold, and so neither the cells' size nor their states.
   */
  public long fingerprint() {
    return fingerprint;
  }

  /** The fingerprint as 16 lower-case hex digits. */
  public String fingerprintHex() {
    return HexFormat.of().toHexDigits(fingerprint);
  }

  static void checkSize(int modes, SurfaceLayout layout) {
    Limits.checkCount("modes", modes, Limits.MAX_MODES);
    long phases = (long) modes * layout.cellsPerTile();
    if (phases > MAX_PHASES) {
      throw new InvalidInputException(
          "modes", "modes x cells of a tile is " + phases + ", above the limit of " + MAX_PHASES);
    }
  }

  private void checkPhases() {
    for (int i = 0; i < turns.length; i++) {
      double level = turns[i] * (1 << phaseBits);
      boolean onLevel = phaseBits == CONTINUOUS || level == Math.rint(level);
      if (!(turns[i] >= 0 && turns[i] < 1 && onLevel)) {
        throw new InvalidInputException(
            "mode " + i / layout.cellsPerTile() + ", cell " + i % layout.cellsPerTile(),
            turns[i] + " turns is not a phase that the cells can take");
      }
    }
  }

  private long digest() {
    ByteBuffer bytes = ByteBuffer.allocate(4 * Integer.BYTES + Short.BYTES * turns.length);
    bytes.putInt(layout.columnsPerTile()).putInt(layout.rowsPerTile());
    bytes.putInt(phaseBits).putInt(modes());
    for (double phase : turns) {
      bytes.putShort((short) Math.round(phase * FINGERPRINT_LEVELS));
    }
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(bytes.array())).getLong();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Codebook codebook
        && layout.equals(codebook.layout)
        && phaseBits == codebook.phaseBits
        && Arrays.equals(turns, codebook.turns);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(fingerprint);
  }
}
