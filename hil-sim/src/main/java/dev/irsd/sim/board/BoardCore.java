package dev.irsd.sim.board;

import dev.irsd.bridge.internal.irsd.BoardLogic;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Identity;
import org.jspecify.annotations.Nullable;

/** The board's side of the protocol, from one boot to the next. It has no thread, clock or port. */
public final class BoardCore {
  /** The board's outputs. Each call comes before the answer that reports it. */
  public interface Latch {
    /** Takes modes and no pattern, or a raw pattern and {@link Protocol#NO_MODE} for every tile. */
    void latch(int[] modes, byte[] pattern);
  }

  private final BoardLogic logic;

  /** Boots with every tile in mode 0. */
  public BoardCore(Identity identity, int bootId, Latch latch) {
    logic = new BoardLogic(identity, bootId, latch::latch);
  }

  /** What the board says unasked after a boot. */
  public Frame announcement() {
    return logic.announcement();
  }

  /** Returns the answer. Replies get none, so that an echoing line does not feed itself. */
  public @Nullable Frame receive(Frame command, long nowMs) {
    return logic.receive(command, nowMs);
  }

  /** Applies the silence policy, and returns the announcement if it struck. */
  public @Nullable Frame tick(long nowMs) {
    return logic.tick(nowMs);
  }
}
