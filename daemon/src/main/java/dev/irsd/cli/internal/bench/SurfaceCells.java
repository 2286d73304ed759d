package dev.irsd.cli.internal.bench;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.readings.LogHeading;
import dev.irsd.model.Modes;
import dev.irsd.v1.CodebookLevels;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The daemon's surface: which levels its cells take in which modes. */
final class SurfaceCells {
  private final CodebookLevels codebook;
  private final SurfaceLayout layout;
  private final Map<List<Integer>, Integer> modesByLevels = new HashMap<>();

  SurfaceCells(CodebookLevels codebook) {
    this.codebook = codebook;
    this.layout =
        new SurfaceLayout(
            codebook.getColumns(),
            codebook.getRows(),
            codebook.getTilesAcross(),
            codebook.getTilesDown(),
            0.5);
  }

  SurfaceLayout layout() {
    return layout;
  }

  int modes() {
    return codebook.getModesPerTile();
  }

  int phaseBits() {
    return codebook.getPhaseBits();
  }

  boolean hasLevels() {
    return phaseBits() != Codebook.CONTINUOUS;
  }

  /** Whether each tile is one cell, whose mode is its level. */
  boolean setsEveryCell() {
    return hasLevels()
        && layout.cellsPerTile() == 1
        && IntStream.range(0, modes()).allMatch(mode -> level(mode, 0) == mode);
  }

  LogHeading heading(String command, String plan, Meter meter) {
    return new LogHeading(
        command,
        plan,
        layout.columns(),
        layout.rows(),
        phaseBits(),
        layout.tilesAcross(),
        layout.tilesDown(),
        codebook.getFingerprint(),
        meter.receivers(),
        meter.hasPhase());
  }

  /** Row by row from the top left. Empty for cells that take any phase. */
  int[] levels(Modes state) {
    int[] levels = new int[hasLevels() ? layout.columns() * layout.rows() : 0];
    for (int at = 0; at < levels.length; at++) {
      int tile = at / layout.cellsPerTile();
      int cell = at % layout.cellsPerTile();
      levels[layout.surfaceCell(tile, cell)] = level(state.get(tile), cell);
    }
    return levels;
  }

  /** As {@code irsd set --pattern} takes it: highest bit first, and zeros to fill the last byte. */
  String hex(Modes state) {
    return hex(levels(state), phaseBits());
  }

  static String hex(int[] levels, int bits) {
    byte[] packed = new byte[(levels.length * bits + 7) / 8];
    for (int bit = 0; bit < levels.length * bits; bit++) {
      int value = (levels[bit / bits] >> (bits - 1 - bit % bits)) & 1;
      packed[bit / 8] |= (byte) (value << (7 - bit % 8));
    }
    return HexFormat.of().formatHex(packed);
  }

  String loggedPattern(Modes state) {
    return hasLevels() ? LogHeading.TEXT_MARK + hex(state) : "";
  }

  String loggedModes(Modes state) {
    return setsEveryCell()
        ? ""
        : state.toList().stream()
            .map(mode -> LogHeading.TEXT_MARK + mode)
            .collect(Collectors.joining());
  }

  /** For each tile the mode that shows the whole surface's levels, or {@link Modes#NONE}. */
  Modes modesShowing(int[] levels) {
    if (modesByLevels.isEmpty()) {
      for (int mode = 0; mode < modes(); mode++) {
        int each = mode;
        modesByLevels.putIfAbsent(ofTile(cell -> level(each, cell)), mode);
      }
    }
    return Modes.none(layout.tiles())
        .filled(
            tile ->
                modesByLevels.getOrDefault(
                    ofTile(cell -> levels[layout.surfaceCell(tile, cell)]), Modes.NONE));
  }

  private List<Integer> ofTile(IntFunction<Integer> byCell) {
    return IntStream.range(0, layout.cellsPerTile()).mapToObj(byCell).toList();
  }

  private int level(int mode, int cell) {
    return codebook.getLevels().byteAt(mode * layout.cellsPerTile() + cell);
  }
}
