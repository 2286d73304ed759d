package dev.irsd.bridge.internal.opensourceris;

import dev.irsd.bridge.wire.Protocol;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * The board's line, with one request under way at a time, and no thread, clock or port. Replies
 * carry no sequence number, so once one is overdue, the next may answer an older request. The line
 * is then drained: it must fall quiet after a reply, and the request is made again.
 */
final class TextLine {
  /** A pattern, its acknowledgement, a request and its reply. */
  static final int BYTES_TO_SET = 68 + 4 + 9 + 68;

  /** An FTDI bridge may hold a reply for 16 ms. */
  private static final long PATIENCE_NS = 40_000_000;

  private static final long QUIET_NS = 17_000_000;
  private static final int LONGEST_LINE = 128;
  private static final byte[] NOTHING = {};

  /** Hears what became of each request. It may make the next one at once. */
  interface Listener {
    void answered(String value, long nowNs);

    void unanswered(long nowNs);

    void booted();
  }

  private enum Phase {
    FREE,
    AWAITING,
    DRAINING
  }

  private final Listener listener;
  private final long wireNs;
  private final StringBuilder line = new StringBuilder();
  private Phase phase = Phase.FREE;
  private @Nullable Request next;
  private Request sent = Request.PATTERN;
  private boolean sentIsWanted;
  private boolean repliesMayBeOld;
  private boolean mayBeHalfTyped = true;
  private long dueAtNs;

  TextLine(int baud, Listener listener) {
    this.listener = listener;
    this.wireNs = Protocol.wireTimeNs(BYTES_TO_SET, baud);
  }

  /** Takes the place of any earlier request, whose answer is still waited for but not reported. */
  void ask(Request request, long nowNs) {
    next = request;
    sentIsWanted = false;
    dueAtNs = phase == Phase.FREE ? nowNs : dueAtNs;
  }

  void cancel() {
    next = null;
    sentIsWanted = false;
  }

  long dueAtNs() {
    return dueAtNs;
  }

  byte[] due(long nowNs) {
    if (phase != Phase.FREE && nowNs - dueAtNs >= 0) {
      boolean overdue = phase == Phase.AWAITING;
      phase = Phase.FREE;
      repliesMayBeOld = overdue;
      mayBeHalfTyped |= overdue;
      if (overdue && sentIsWanted) {
        listener.unanswered(nowNs);
      }
    }
    if (phase != Phase.FREE || next == null) {
      return NOTHING;
    }
    sent = next;
    next = null;
    sentIsWanted = true;
    phase = Phase.AWAITING;
    dueAtNs = nowNs + PATIENCE_NS + wireNs;
    // A cut command would destroy this one too. A carriage return clears it.
    String text = (mayBeHalfTyped ? "\r" : "") + sent.text();
    mayBeHalfTyped = false;
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  void receive(byte[] bytes, int count, long nowNs) {
    for (int i = 0; i < count; i++) {
      if (bytes[i] == '\n') {
        String whole = line.toString();
        line.setLength(0);
        take(whole, nowNs);
      } else {
        line.delete(0, Math.max(0, line.length() - LONGEST_LINE)).append((char) (bytes[i] & 0xff));
      }
    }
    if (count > 0 && phase == Phase.DRAINING) {
      drain(nowNs);
    }
  }

  private void take(String text, long nowNs) {
    if (text.endsWith("#READY!")) {
      listener.booted();
      return;
    }
    Matcher answer = sent.answer().matcher(text);
    if (phase != Phase.AWAITING || !answer.find()) {
      return;
    }
    // An acknowledgement proves nothing in any case, so only a value is asked for again.
    if (repliesMayBeOld && sent.text().startsWith("?")) {
      next = sentIsWanted ? sent : next;
      drain(nowNs);
      return;
    }
    phase = Phase.FREE;
    dueAtNs = nowNs;
    if (sentIsWanted) {
      listener.answered(answer.group(1), nowNs);
    }
  }

  private void drain(long nowNs) {
    phase = Phase.DRAINING;
    dueAtNs = nowNs + QUIET_NS + wireNs / 2;
  }
}
