package dev.irsd.bridge.driver;

/**
 * The host's side of a board's protocol, on one open port. It has no thread, clock or port: irsd
 * writes what is {@link #due}, and hands over what the board sends. Calls never overlap.
 */
public interface BoardLink {
  /** One thing that irsd asks of a board. */
  enum Step {
    /** Finds out who the board is and what it holds. It comes first, and again after any fault. */
    GREET,
    /** Asks what the board holds, and changes nothing. */
    CHECK,
    SET,
    /** Loads modes without showing them. A check may come between this and the commit. */
    STAGE,
    COMMIT
  }

  /**
   * Starts a step in place of any earlier one, and keeps trying until it can tell the {@link
   * LinkHost} how the step ended. Only what the board says after this call may end it.
   *
   * @param modes of the board's tiles, in its own order; for a check, those that it is believed to
   *     hold, with -1 for an unknown one
   */
  void begin(Step step, int[] modes, long nowNs);

  /** The step must not be sent again. An answer that is under way may still end it. */
  void abandon();

  /** The bytes to write now; empty if there are none. */
  byte[] due(long nowNs);

  /** When {@link #due} next has work, while a step is open. */
  long dueAtNs();

  void receive(byte[] bytes, int count, long nowNs);
}
