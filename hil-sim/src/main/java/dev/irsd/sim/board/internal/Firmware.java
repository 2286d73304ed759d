package dev.irsd.sim.board.internal;

/** A board's behaviour at its serial pins. It has no thread, clock or port. */
public interface Firmware {
  byte[] NOTHING = {};

  /** Loses all state, and is deaf until it has booted. */
  void reset(long nowNs);

  /** Whether this byte may complete a command, so that its time of arrival matters. */
  boolean mayAct(byte next);

  /** Returns what the board sends in answer. */
  byte[] accept(byte next, long nowNs);

  /** Returns what the board sends unasked. */
  byte[] tick(long nowNs);
}
