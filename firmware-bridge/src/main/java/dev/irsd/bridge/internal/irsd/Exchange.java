package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.wire.Frame;

/** One command, from its first sending to its answer. Repeats are the same bytes. */
final class Exchange {
  final Frame command;
  final long begunNs;

  private final long mostPatienceNs;
  private long patienceNs;
  private long dueAtNs;
  private int sendings;

  Exchange(Frame command, long nowNs, long patienceNs, long mostPatienceNs) {
    this.command = command;
    this.begunNs = nowNs;
    this.mostPatienceNs = mostPatienceNs;
    this.dueAtNs = nowNs;
    this.patienceNs = patienceNs;
  }

  long dueAtNs() {
    return dueAtNs;
  }

  int repeats() {
    return Math.max(0, sendings - 1);
  }

  /** Notes a sending, and waits twice as long after the next. */
  void sent(long nowNs) {
    dueAtNs = nowNs + patienceNs;
    patienceNs = Math.max(patienceNs, Math.min(2 * patienceNs, mostPatienceNs));
    sendings++;
  }
}
