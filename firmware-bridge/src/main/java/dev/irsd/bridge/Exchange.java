package dev.irsd.bridge;

import dev.irsd.bridge.wire.Frame;

/** One command, from its first sending to its answer. Repeats are the same bytes. */
final class Exchange {
  private static final long MAX_PATIENCE_NS = 400_000_000;

  final Frame command;
  final long begunNs;
  Board.Progress progress = Board.Progress.WAITING;
  private long patienceNs;
  private long retryAtNs;
  private int sendings;

  Exchange(Frame command, long nowNs, long patienceNs) {
    this.command = command;
    this.begunNs = nowNs;
    this.retryAtNs = nowNs;
    this.patienceNs = patienceNs;
  }

  boolean isDue(long nowNs) {
    return progress == Board.Progress.WAITING && nowNs - retryAtNs >= 0;
  }

  /** Notes an attempt, and waits twice as long after the next. Returns whether it is a repeat. */
  boolean attempted(long nowNs) {
    retryAtNs = nowNs + patienceNs;
    patienceNs = Math.max(patienceNs, Math.min(2 * patienceNs, MAX_PATIENCE_NS));
    return sendings++ > 0;
  }

  long retryAtNs() {
    return retryAtNs;
  }
}
