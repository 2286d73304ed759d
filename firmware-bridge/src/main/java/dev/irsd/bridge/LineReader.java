package dev.irsd.bridge;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a port's lines on a thread of its own, so that a wait for one can end on time. */
final class LineReader {
  private static final int LONGEST_LINE = 128;
  private static final int MOST_LINES = 64;

  private final BlockingQueue<String> lines = new ArrayBlockingQueue<>(MOST_LINES);
  private volatile @Nullable IOException fault;

  /** The thread ends when the port is closed. The watcher sees each line first, on that thread. */
  static LineReader start(Transport transport, Consumer<String> watcher) {
    LineReader reader = new LineReader();
    Thread thread = new Thread(() -> reader.read(transport, watcher), "irsd-board-lines");
    thread.setDaemon(true);
    thread.start();
    return reader;
  }

  /** The next line that fits, or null at the time-out. Others are skipped. */
  @Nullable Matcher await(Pattern wanted, long timeoutNs) throws IOException {
    long giveUpAtNs = System.nanoTime() + timeoutNs;
    try {
      do {
        check();
        String line = lines.poll(giveUpAtNs - System.nanoTime(), TimeUnit.NANOSECONDS);
        Matcher matcher = line == null ? null : wanted.matcher(line);
        if (matcher != null && matcher.find()) {
          return matcher;
        }
      } while (giveUpAtNs - System.nanoTime() > 0);
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  void discard() {
    lines.clear();
  }

  void check() throws IOException {
    IOException seen = fault;
    if (seen != null) {
      throw new IOException(seen.getMessage(), seen);
    }
  }

  private void read(Transport transport, Consumer<String> watcher) {
    StringBuilder line = new StringBuilder();
    byte[] bytes = new byte[256];
    try {
      while (true) {
        for (int i = 0, count = transport.read(bytes); i < count; i++) {
          if (bytes[i] == '\n') {
            watcher.accept(line.toString());
            lines.offer(line.toString());
            line.setLength(0);
          } else {
            line.delete(0, Math.max(0, line.length() - LONGEST_LINE))
                .append((char) (bytes[i] & 0xff));
          }
        }
      }
    } catch (IOException e) {
      fault = e;
    }
  }
}
