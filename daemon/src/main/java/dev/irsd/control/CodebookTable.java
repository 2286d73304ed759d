package dev.irsd.control;

import dev.irsd.bridge.ModeTable;
import dev.irsd.codebook.Codebook;

/** A codebook, as the serial link sees it. */
public record CodebookTable(Codebook codebook) implements ModeTable {
  @Override
  public long fingerprint() {
    return codebook.fingerprint();
  }

  @Override
  public int modeCount() {
    return codebook.modes();
  }

  @Override
  public int cellsPerTile() {
    return codebook.layout().cellsPerTile();
  }

  @Override
  public int phaseBits() {
    return codebook.phaseBits();
  }

  @Override
  public int level(int mode, int cell) {
    return (int) (codebook.phaseTurns(mode, cell) * (1 << phaseBits()));
  }

  @Override
  public int column(int tile, int cell) {
    return codebook.layout().surfaceCell(tile, cell) % codebook.layout().columns();
  }

  @Override
  public int row(int tile, int cell) {
    return codebook.layout().surfaceCell(tile, cell) / codebook.layout().columns();
  }
}
