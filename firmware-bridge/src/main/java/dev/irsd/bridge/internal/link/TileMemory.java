package dev.irsd.bridge.internal.link;

import static dev.irsd.bridge.SurfaceState.UNKNOWN_MODE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one board has confirmed, and what it was last told, across connections. */
final class TileMemory {
  private final int[] confirmed;
  private final long settleNs;
  private int @Nullable [] wanted;
  private long lapses;
  private boolean hasChanged;
  private long changedNs;

  TileMemory(int tiles, long settleNs) {
    this.settleNs = settleNs;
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

  /** A tile that was unknown may have changed just before this word, so it must settle too. */
  void confirm(int[] modes, long nowNs) {
    if (settleNs > 0 && !Arrays.equals(modes, confirmed)) {
      hasChanged = true;
      changedNs = nowNs;
    }
    System.arraycopy(modes, 0, confirmed, 0, confirmed.length);
  }

  /** How much longer the cells need to reach the confirmed modes; 0 once they have. */
  long unsettledForNs(long nowNs) {
    return hasChanged ? Math.max(0, settleNs - (nowNs - changedNs)) : 0;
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
