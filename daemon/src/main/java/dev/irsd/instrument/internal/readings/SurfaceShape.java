package dev.irsd.instrument.internal.readings;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.internal.PatternReader;

/** The cells that a logged pattern sets. */
public record SurfaceShape(int columns, int rows, int phaseBits) {
  public int cells() {
    return columns * rows;
  }

  public int levels() {
    return 1 << phaseBits;
  }

  public String describe() {
    return columns + " x " + rows + " cells of " + phaseBits + " bit";
  }

  byte[] levelsOfHex(String place, String hex) {
    Codebook pattern =
        PatternReader.ofHex(place, hex, new SurfaceLayout(columns, rows, 1, 1, 0.5), phaseBits);
    byte[] levels = new byte[cells()];
    for (int cell = 0; cell < levels.length; cell++) {
      levels[cell] = (byte) Math.round(pattern.phaseTurns(0, cell) * levels());
    }
    return levels;
  }
}
