package dev.irsd.bridge.driver;

/**
 * What a {@link BoardLink} reports to. A call that ends a step may begin the next one before it
 * returns, so a link makes it last.
 */
public interface LinkHost {
  /** Trouble that a link mends by itself. */
  enum Mishap {
    /** A command or its reply was lost, and the command was sent again. */
    RETRY,
    DAMAGED_BYTES,
    /** A reply to a command that is no longer open. */
    STALE_REPLY
  }

  /** Ends a greeting, with words that say who the board is. A mode of -1 is unknown. */
  void greeted(String identity, int[] modes);

  /**
   * Ends any other step. These are the modes that the board holds or, after a stage, has loaded.
   */
  void confirmed(int[] modes);

  /**
   * For a step of several commands: the board has answered one, which shows that it has kept its
   * state, and the next goes out now.
   */
  void progressed();

  /** Ends a greeting: this is not the configured board, so it must not be driven. */
  void mismatched(String cause);

  /** Ends a step that the board would not carry out. */
  void refused(String cause);

  /** The board has left its modes by itself. This ends any step, and may also come between two. */
  void lostState(String cause);

  /**
   * Ends any step, and this link: irsd closes the port, opens it again and makes a new link. It is
   * for a stream on which requests and answers can no longer be told apart. A host that has no port
   * takes it as a refusal.
   */
  default void reconnect(String cause) {
    refused(cause);
  }

  void met(Mishap mishap);

  /** How long a step usually takes, from which to choose when to repeat a command. */
  long usualStepNs();
}
