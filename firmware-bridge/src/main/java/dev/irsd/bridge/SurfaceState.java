package dev.irsd.bridge;

import java.util.List;

/** What the boards have confirmed of each tile. */
public record SurfaceState(List<Tile> tiles) {
  public static final int UNKNOWN_MODE = -1;

  public SurfaceState {
    tiles = List.copyOf(tiles);
  }

  /**
   * One tile.
   *
   * @param mode the codebook mode that it holds, or {@link #UNKNOWN_MODE}
   * @param switchable false while its board is down
   */
  public record Tile(int mode, boolean switchable) {}
}
