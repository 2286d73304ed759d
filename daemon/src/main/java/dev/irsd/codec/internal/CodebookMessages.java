package dev.irsd.codec.internal;

import com.google.protobuf.ByteString;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.CodebookTable;
import dev.irsd.v1.CodebookLevels;

/** A codebook, as the answer of GetCodebook. */
public final class CodebookMessages {
  private CodebookMessages() {}

  public static CodebookLevels encode(Codebook codebook) {
    SurfaceLayout layout = codebook.layout();
    int cells = layout.cellsPerTile();
    CodebookTable table = new CodebookTable(codebook);
    boolean hasLevels = codebook.phaseBits() != Codebook.CONTINUOUS;
    byte[] levels = new byte[hasLevels ? codebook.modes() * cells : 0];
    for (int at = 0; at < levels.length; at++) {
      levels[at] = (byte) table.level(at / cells, at % cells);
    }
    return CodebookLevels.newBuilder()
        .setFingerprint(codebook.fingerprintHex())
        .setColumns(layout.columns())
        .setRows(layout.rows())
        .setModesPerTile(codebook.modes())
        .setTilesAcross(layout.tilesAcross())
        .setTilesDown(layout.tilesDown())
        .setPhaseBits(codebook.phaseBits())
        .setLevels(ByteString.copyFrom(levels))
        .build();
  }
}
