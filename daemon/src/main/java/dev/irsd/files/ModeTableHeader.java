package dev.irsd.files;

import dev.irsd.bridge.ModeTable;
import dev.irsd.codebook.Codebook;
import dev.irsd.model.InvalidInputException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A codebook as the C header that the firmware includes. */
public final class ModeTableHeader {
  private ModeTableHeader() {}

  public static String render(ModeTable table) {
    if (table.phaseBits() == Codebook.CONTINUOUS) {
      throw new InvalidInputException(
          "phase_bits", "is 0, but a board's table needs 1 to 3 bits for each cell");
    }
    HexFormat hex = HexFormat.ofDelimiter(",").withPrefix("0x");
    String rows =
        IntStream.range(0, table.modeCount())
            .mapToObj(mode -> "    {" + hex.formatHex(table.packed(mode)) + "},\n")
            .collect(Collectors.joining());
    return String.format(
        Locale.ROOT,
        """
        /* Written by `irsd codebook export`: %d cells a tile, of %d bit each, first cell first. */
        #ifndef IRS_MODE_TABLE_H
        #define IRS_MODE_TABLE_H

        #include <stdint.h>

        #define IRS_FINGERPRINT 0x%016xULL
        #define IRS_MODE_COUNT %d
        #define IRS_TILE_BYTES %d

        /* A port defines this to keep the table out of RAM. */
        #ifndef IRS_ROM
        #define IRS_ROM
        #endif

        static const uint8_t irs_mode_table[IRS_MODE_COUNT][IRS_TILE_BYTES] IRS_ROM = {
        %s};

        #endif
        """,
        table.cellsPerTile(),
        table.phaseBits(),
        table.fingerprint(),
        table.modeCount(),
        table.bytesPerTile(),
        rows);
  }
}
