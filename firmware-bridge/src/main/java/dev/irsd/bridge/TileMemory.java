package dev.irsd.bridge;

import static dev.irsd.bridge.SurfaceState.UNKNOWN_MODE;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one board has confirmed, and what it was last told, across connections. Thread-safe. */
final class TileMemory {
  private final boolean keepsState;
  private final int[] confirmed;
  private int @Nullable [] wanted;

  TileMemory(BoardSpec spec) {
    keepsState = spec.silence().keepsState();
    confirmed = new int[spec.tiles().size()];
    Arrays.fill(confirmed, UNKNOWN_MODE);
  }

  synchronized List<SurfaceState.Tile> tiles(boolean up) {
    return Arrays.stream(confirmed)
        .mapToObj(mode -> new SurfaceState.Tile(up || keepsState ? mode : UNKNOWN_MODE, up))
        .toList();
  }

  /** A tile that keeps its mode is known whether or not the command arrives. */
  synchronized void sending(int[] modes) {
    wanted = modes.clone();
    Arrays.setAll(confirmed, i -> confirmed[i] == modes[i] ? modes[i] : UNKNOWN_MODE);
  }

  synchronized void confirm(int[] modes) {
    System.arraycopy(modes, 0, confirmed, 0, confirmed.length);
  }

  /** The board did not answer in time, so it may be rebooting. */
  synchronized void doubt() {
    if (!keepsState) {
      forget();
    }
  }

  synchronized void forget() {
    Arrays.fill(confirmed, UNKNOWN_MODE);
  }

  /** The modes that the board was last told, if it does not hold them. */
  synchronized int @Nullable [] toRestore() {
    return wanted == null || Arrays.equals(wanted, confirmed) ? null : wanted.clone();
  }
}
