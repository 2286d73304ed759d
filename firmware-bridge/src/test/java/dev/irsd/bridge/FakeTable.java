package dev.irsd.bridge;

/** Four tiles of 8 x 8 one-bit cells. Mode m sets cell m alone, and mode 0 none. */
public record FakeTable(int modeCount) implements ModeTable {
  @Override
  public long fingerprint() {
    return modeCount;
  }

  @Override
  public int cellsPerTile() {
    return 64;
  }

  @Override
  public int phaseBits() {
    return 1;
  }

  @Override
  public int level(int mode, int cell) {
    return mode > 0 && mode == cell ? 1 : 0;
  }

  @Override
  public int column(int tile, int cell) {
    return tile % 2 * 8 + cell % 8;
  }

  @Override
  public int row(int tile, int cell) {
    return tile / 2 * 8 + cell / 8;
  }
}
