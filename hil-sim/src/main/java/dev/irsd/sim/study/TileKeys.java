package dev.irsd.sim.study;

import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.TomlSection;
import dev.irsd.model.Limits;
import dev.irsd.sim.channel.Draws;
import java.util.List;
import java.util.Optional;

/** The conditions that cut a surface into tiles: their number, or else their shape in cells. */
final class TileKeys {
  static final List<String> KEYS = List.of("tiles", "tile_columns", "tile_rows");

  private TileKeys() {}

  static SurfaceLayout read(TomlSection table, SurfaceLayout base) {
    Optional<Long> tiles = table.longInteger("tiles", 1, Limits.MAX_TILES);
    if (tiles.isEmpty()) {
      return base.withTiles(
          tilesAlong(table, "tile_columns", base.columns()).orElse(base.tilesAcross()),
          tilesAlong(table, "tile_rows", base.rows()).orElse(base.tilesDown()));
    }
    if (table.has("tile_columns") || table.has("tile_rows")) {
      throw table.fault(
          "tiles", "cannot stand beside tile_columns or tile_rows, which already fix the number");
    }
    return Draws.tiled(base, tiles.get().intValue());
  }

  private static Optional<Integer> tilesAlong(TomlSection table, String key, int surfaceCells) {
    Optional<Integer> tileCells = table.longInteger(key, 1, surfaceCells).map(Long::intValue);
    if (tileCells.isPresent() && surfaceCells % tileCells.get() != 0) {
      throw table.fault(
          key,
          "must divide the surface's " + surfaceCells + ", which " + tileCells.get() + " does not");
    }
    return tileCells.map(cells -> surfaceCells / cells);
  }
}
