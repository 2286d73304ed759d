package dev.irsd.sim.rig;

import java.util.ArrayDeque;
import java.util.Deque;

/** The last lines of a log. Thread-safe. */
final class LogTail {
  private static final int MOST_LINES = 2000;

  private final Deque<String> lines = new ArrayDeque<>();

  synchronized void add(String line) {
    if (lines.size() == MOST_LINES) {
      lines.removeFirst();
    }
    lines.add(line);
  }

  @Override
  public synchronized String toString() {
    return String.join("\n", lines);
  }
}
