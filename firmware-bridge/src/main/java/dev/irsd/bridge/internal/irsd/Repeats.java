package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkHost.Mishap;
import dev.irsd.bridge.internal.transport.UsbBridges;
import dev.irsd.bridge.wire.Frame;

/**
 * Tells the repeats that a loss called for from those that only a busy host did. If both copies of
 * a command are answered then nothing was lost, so it is no fault, and later commands wait longer.
 */
final class Repeats {
  private static final long LEAST_SLACK_NS = 500_000;
  private static final long MOST_SLACK_NS = LEAST_SLACK_NS + UsbBridges.UNO_DELAY_NS;

  /**
   * So that a line which was dead is soon found alive. A slow board must not be flooded, though.
   */
  private static final long LONGEST_GAP_NS = 20_000_000;

  /** Leaves a board several tries before the earliest safe mode. */
  private static final long SLOWEST_BOARD_NS = 100_000_000;

  private final LinkHost host;
  private long slackNs = MOST_SLACK_NS;
  private long lastAnswerNs;
  private int unjudged;

  Repeats(LinkHost host) {
    this.host = host;
  }

  Exchange begin(Frame command, long wireNs, long nowNs) {
    long patienceNs = Math.max(host.usualStepNs(), wireNs) * 3 / 2 + slackNs;
    return new Exchange(command, nowNs, patienceNs, Math.max(LONGEST_GAP_NS, lastAnswerNs));
  }

  void answered(Exchange exchange, long nowNs) {
    lastAnswerNs = Math.min(nowNs - exchange.begunNs, SLOWEST_BOARD_NS);
    settleAllBut(exchange.repeats());
  }

  void add() {
    unjudged++;
  }

  /** A reply came again. Returns whether a repeat of ours explains that. */
  boolean explainsSecondReply() {
    if (unjudged == 0) {
      return false;
    }
    unjudged--;
    slackNs = Math.min(2 * slackNs, MOST_SLACK_NS);
    return true;
  }

  /**
   * The line keeps order, so no second reply to any but the last so many repeats can still come.
   */
  void settleAllBut(int latest) {
    for (; unjudged > latest; unjudged--) {
      slackNs = Math.max(slackNs / 2, LEAST_SLACK_NS);
      host.met(Mishap.RETRY);
    }
  }
}
