package dev.irsd.bridge.internal.link;

/**
 * Counts the writes that may still lie in the system's buffer. While they are few a write cannot
 * block, so the switching thread may write for itself: a tty buffers 4 KB, and a USB CDC port 16
 * writes. The line keeps order, so an answer shows that all earlier steps' writes have left.
 */
final class SendWindow {
  private static final int SAFE_WRITES = 12;

  private int backlog;
  private int ofOpenStep;

  void stepBegan() {
    ofOpenStep = 0;
  }

  /** Notes a write, and returns whether it may block. */
  boolean add() {
    ofOpenStep = Math.min(ofOpenStep + 1, SAFE_WRITES + 1);
    backlog = Math.min(backlog + 1, SAFE_WRITES + 1);
    return backlog > SAFE_WRITES;
  }

  /** The answer may be to the first of the step's writes, with the others still waiting. */
  void stepAnswered() {
    backlog = ofOpenStep > SAFE_WRITES ? backlog : Math.max(0, ofOpenStep - 1);
  }
}
