package dev.irsd.bridge;

import dev.irsd.bridge.wire.Protocol;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The writes that may still lie in the system's buffer. Keeping them few keeps a write from
 * blocking, so the switching thread can write for itself: a tty buffers 4 KB, and a USB CDC port 16
 * writes. The line keeps order, so an answer shows that all earlier writes have left.
 */
final class SendWindow {
  static final int MAX_WRITES = 12;

  private final Deque<Integer> sequences = new ArrayDeque<>();
  private long silentSinceNs;

  boolean tryAdd(int sequence, long nowNs) {
    if (sequences.size() == MAX_WRITES) {
      return false;
    }
    if (sequences.isEmpty()) {
      silentSinceNs = nowNs;
    }
    return sequences.add(sequence);
  }

  void answered(int sequence, long nowNs) {
    if (sequences.removeFirstOccurrence(sequence)) {
      while (!sequences.isEmpty() && Protocol.isNewer(sequence, sequences.getFirst())) {
        sequences.removeFirst();
      }
      silentSinceNs = nowNs;
    }
  }

  void clear() {
    sequences.clear();
  }

  /** How long the board has owed an answer. */
  long silenceNs(long nowNs) {
    return sequences.isEmpty() ? 0 : nowNs - silentSinceNs;
  }
}
