package dev.irsd.config;

import dev.irsd.bridge.FlashedLayout;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.CodebookFile;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The keys of a {@code [[board]]} that say which cells it drives, where a list of tiles would be
 * long.
 */
final class BoardCells {
  static final String FLASHED = "flashed";
  static final TomlSchema FLASHED_SCHEMA =
      TomlSchema.of(
          "tiles_across",
          "tiles_down",
          "tiles",
          "steps_x",
          "steps_y",
          "wavefront_phases",
          "file",
          "fingerprint",
          "modes");

  private static final List<String> DESIGN_KEYS = List.of("steps_x", "steps_y", "wavefront_phases");

  private BoardCells() {}

  static boolean areGiven(TomlSection board) {
    return board.has("tiles") || board.has("area") || board.has(FLASHED);
  }

  /** The config's tiles that the board drives. */
  static List<Integer> readTiles(
      TomlSection board, SurfaceLayout layout, Optional<FlashedLayout> flashed) {
    for (String key : List.of("tiles", "area")) {
      if (flashed.isPresent() && board.has(key)) {
        throw board.fault(
            key, "has no effect beside flashed, whose own tiles say what the board drives");
      }
    }
    if (flashed.isPresent()) {
      return tilesWithin(board, FLASHED, layout, flashed.get()::covers);
    }
    if (board.has("area")) {
      return readArea(board, layout);
    }
    List<Integer> tiles =
        board.integers("tiles", 0, layout.tiles() - 1).orElse(upTo(layout.tiles()));
    if (tiles.isEmpty()) {
      throw board.fault("tiles", "must list at least one tile");
    }
    return tiles;
  }

  static Optional<FlashedLayout> readFlashed(TomlSection board, Codebook codebook) {
    if (!board.has(FLASHED)) {
      return Optional.empty();
    }
    if (codebook.phaseBits() == Codebook.CONTINUOUS) {
      throw board.fault(
          FLASHED, "needs codebook.phase_bits of 1 to 3, as the board was flashed with");
    }
    TomlSection table = board.table(FLASHED);
    SurfaceLayout surface = codebook.layout();
    int across = table.integer("tiles_across").orElseThrow(() -> table.missing("tiles_across"));
    int down = table.integer("tiles_down").orElseThrow(() -> table.missing("tiles_down"));
    SurfaceLayout layout =
        table.build(
            () ->
                new SurfaceLayout(
                    surface.columns(),
                    surface.rows(),
                    across,
                    down,
                    surface.cellSize(),
                    surface.states()));
    List<Integer> tiles =
        table.integers("tiles", 0, layout.tiles() - 1).orElse(upTo(layout.tiles()));
    if (tiles.isEmpty()
        || tiles.size() > Protocol.MAX_TILES
        || Set.copyOf(tiles).size() < tiles.size()) {
      throw table.fault(
          "tiles",
          "must be 1 to " + Protocol.MAX_TILES + " different tiles, as the board was flashed with");
    }
    long fingerprint;
    int modes;
    if (table.has("fingerprint")) {
      refuseBeside(
          table, "fingerprint", Stream.concat(DESIGN_KEYS.stream(), Stream.of("file")).toList());
      fingerprint = readFingerprint(table);
      modes =
          table
              .longInteger("modes", 1, Limits.MAX_MODES)
              .orElseThrow(() -> table.missing("modes"))
              .intValue();
    } else {
      Codebook flashed = readCodebook(table, layout, codebook.phaseBits());
      fingerprint = flashed.fingerprint();
      modes = flashed.modes();
    }
    return Optional.of(
        new FlashedLayout(
            layout.columnsPerTile(),
            layout.rowsPerTile(),
            across,
            down,
            tiles,
            fingerprint,
            modes));
  }

  /** By its fingerprint, so that a recording needs no second codebook. */
  static void write(FlashedLayout flashed, TomlWriter out) {
    out.table(BoardTables.NAME + "." + FLASHED)
        .integer("tiles_across", flashed.tilesAcross())
        .integer("tiles_down", flashed.tilesDown())
        .integers("tiles", flashed.tiles())
        .text("fingerprint", HexFormat.of().toHexDigits(flashed.fingerprint()))
        .integer("modes", flashed.modeCount());
  }

  private static Codebook readCodebook(TomlSection table, SurfaceLayout layout, int phaseBits) {
    if (table.has("modes")) {
      throw table.fault("modes", "needs a fingerprint");
    }
    Optional<Path> file = table.path("file");
    if (file.isEmpty()) {
      CodebookDesign paper = CodebookDesign.PAPER;
      return table.build(
          () ->
              new CodebookDesign(
                      table.integer("steps_x").orElse(paper.stepsX()),
                      table.integer("steps_y").orElse(paper.stepsY()),
                      table.integer("wavefront_phases").orElse(paper.wavefrontPhases()),
                      phaseBits)
                  .generate(layout));
    }
    refuseBeside(table, "codebook file", DESIGN_KEYS);
    Codebook loaded = CodebookFile.read(file.get());
    if (loaded.phaseBits() != phaseBits) {
      throw table.fault(
          "file",
          "has phase_bits = "
              + loaded.phaseBits()
              + ", but the config's codebook has "
              + phaseBits);
    }
    return table.build(() -> loaded.on(layout));
  }

  private static long readFingerprint(TomlSection table) {
    String digits = table.text("fingerprint").orElseThrow();
    if (!digits.matches("\\p{XDigit}{16}")) {
      throw table.fault("fingerprint", "must be 16 hex digits, as irsd board probe prints them");
    }
    return HexFormat.fromHexDigitsToLong(digits);
  }

  private static void refuseBeside(TomlSection table, String given, List<String> keys) {
    for (String key : keys) {
      if (table.has(key)) {
        throw table.fault(key, "has no effect beside a " + given);
      }
    }
  }

  private static List<Integer> readArea(TomlSection board, SurfaceLayout layout) {
    refuseBeside(board, "board's area", List.of("tiles"));
    List<Integer> area = board.integers("area", 0, SurfaceLayout.MAX_CELLS_A_SIDE).orElseThrow();
    if (area.size() != 4 || area.get(2) == 0 || area.get(3) == 0) {
      throw board.fault(
          "area", "must be [first column, first row, columns, rows], counted in cells");
    }
    int right = area.get(0) + area.get(2);
    int bottom = area.get(1) + area.get(3);
    if (right > layout.columns() || bottom > layout.rows()) {
      throw board.fault(
          "area",
          "reaches past the surface's " + layout.columns() + " x " + layout.rows() + " cells");
    }
    return tilesWithin(
        board,
        "area",
        layout,
        (column, row) ->
            column >= area.get(0) && column < right && row >= area.get(1) && row < bottom);
  }

  private static List<Integer> tilesWithin(
      TomlSection board, String key, SurfaceLayout layout, BiPredicate<Integer, Integer> covers) {
    List<Integer> tiles = new ArrayList<>();
    for (int tile = 0; tile < layout.tiles(); tile++) {
      int covered = 0;
      for (int cell = 0; cell < layout.cellsPerTile(); cell++) {
        int place = layout.surfaceCell(tile, cell);
        covered += covers.test(place % layout.columns(), place / layout.columns()) ? 1 : 0;
      }
      if (covered == layout.cellsPerTile()) {
        tiles.add(tile);
      } else if (covered > 0) {
        throw board.fault(key, "covers only a part of the surface's tile " + tile);
      }
    }
    return tiles;
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }
}
