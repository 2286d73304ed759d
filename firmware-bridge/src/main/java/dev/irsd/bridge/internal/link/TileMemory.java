package dev.irsd.bridge.internal.link;

import static dev.irsd.bridge.SurfaceState.UNKNOWN_MODE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one board has confirmed, and what it was last told, across connections. */
final class TileMemory {
  private final int[] confirmed;
  private int @Nullable [] wanted;
  private long lapses;

  TileMemory(int tiles) {
    confirmed = new int[tiles];
    Arrays.fill(confirmed, UNKNOWN_MODE);
  }

  int[] modes() {
    return confirmed.clone();
  }

  /** How often the board was found, or feared, to have left its modes. */
  long lapses() {
    return lapses;
  }

  /** A tile that keeps its mode is known whether or not the command arrives. */
  void sending(int[] modes) {
    wanted = modes.clone();
    Arrays.setAll(confirmed, i -> confirmed[i] == modes[i] ? modes[i] : UNKNOWN_MODE);
  }

  /** Whether the board's word differs from a mode that it had confirmed. */
  boolean isContradictedBy(int[] modes) {
    for (int i = 0; i < confirmed.length; i++) {
      if (confirmed[i] != UNKNOWN_MODE && confirmed[i] != modes[i]) {
        return true;
      }
    }
    return false;
  }

  void confirm(int[] modes) {
    System.arraycopy(modes, 0, confirmed, 0, confirmed.length);
  }

  boolean knowsAnyTile() {
    return Arrays.stream(confirmed).anyMatch(mode -> mode != UNKNOWN_MODE);
  }

  void forget() {
    lapses += knowsAnyTile() ? 1 : 0;
    Arrays.fill(confirmed, UNKNOWN_MODE);
  }

  /** The modes that the board was last told, if it does not hold them. */
  int @Nullable [] toRestore() {
    return wanted == null || Arrays.equals(wanted, confirmed) ? null : wanted.clone();
  }
}
