package dev.irsd.bridge;

import java.util.List;
import java.util.OptionalLong;

/**
 * Where a board is, and which tiles it drives.
 *
 * @param boardId the id that the board must give in its handshake, if any
 * @param tiles the surface's tiles, in the board's own order
 */
public record BoardSpec(
    String name, String port, int baud, OptionalLong boardId, List<Integer> tiles) {
  public BoardSpec {
    tiles = List.copyOf(tiles);
  }
}
