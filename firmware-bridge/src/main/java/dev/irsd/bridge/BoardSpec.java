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
  public static final int MIN_BAUD = 300;
  public static final int MAX_BAUD = 100_000_000;

  public BoardSpec {
    tiles = List.copyOf(tiles);
  }

  public BoardSpec withPort(String changed) {
    return new BoardSpec(name, changed, baud, boardId, tiles);
  }
}
