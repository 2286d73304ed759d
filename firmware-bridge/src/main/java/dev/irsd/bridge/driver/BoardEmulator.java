package dev.irsd.bridge.driver;

import java.io.ByteArrayOutputStream;

/** A board's behaviour at its serial pins or its socket. It has no thread, clock or port. */
public interface BoardEmulator {
  /** The board's outputs. Each call comes before the answer that reports it. */
  @FunctionalInterface
  interface Outputs {
    /**
     * Shows a new state.
     *
     * @param modes of each tile, or -1 for one that shows no mode of the codebook
     * @param pattern the raw pattern that it was sent; empty if it was sent modes
     */
    void latch(int[] modes, byte[] pattern);
  }

  /** Loses all state, and is deaf until it has booted. */
  void reset(long nowNs);

  /** Whether this byte may complete a command, so that its time of arrival matters. */
  boolean mayAct(byte next);

  /** Returns what the board sends in answer. */
  byte[] accept(byte next, long nowNs);

  /** Takes all that one read of a socket brought, and returns what the board sends in answer. */
  default byte[] accept(byte[] bytes, int count, long nowNs) {
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    for (int i = 0; i < count; i++) {
      answer.writeBytes(accept(bytes[i], nowNs));
    }
    return answer.toByteArray();
  }

  /** Returns what the board sends unasked. */
  byte[] tick(long nowNs);

  /** A client has connected, in place of any earlier one. */
  default void connected() {}

  /** The client has reset its connection instead of closing it. */
  default void connectionReset() {}

  /**
   * Whether the connection is to be closed once the last answer is sent. A new connection clears
   * this, unless the server has crashed.
   */
  default boolean hangsUp() {
    return false;
  }
}
