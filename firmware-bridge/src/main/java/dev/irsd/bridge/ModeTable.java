package dev.irsd.bridge;

/** What the link must know of the codebook and the surface. A tile's cells count row by row. */
public interface ModeTable {
  long fingerprint();

  int modeCount();

  int cellsPerTile();

  /** 0 for continuous phases, which have no levels. */
  int phaseBits();

  /** The cell's phase, in steps of the resolution. */
  int level(int mode, int cell);

  /** The cell's column on the whole surface, from the left. */
  int column(int tile, int cell);

  /** The cell's row on the whole surface, from the top. */
  int row(int tile, int cell);

  default int bytesPerTile() {
    return (cellsPerTile() * phaseBits() + 7) / 8;
  }

  /** A tile's levels as a board shifts them out: highest bit first, and zeros to fill a byte. */
  default byte[] packed(int mode) {
    byte[] bytes = new byte[bytesPerTile()];
    for (int bit = 0; bit < cellsPerTile() * phaseBits(); bit++) {
      int value = (level(mode, bit / phaseBits()) >> (phaseBits() - 1 - bit % phaseBits())) & 1;
      bytes[bit / 8] |= (byte) (value << (7 - bit % 8));
    }
    return bytes;
  }
}
