package dev.irsd.control;

import org.jspecify.annotations.Nullable;

/** Holds the newest letter for one reader. */
final class Mailbox<T> {
  private @Nullable T waiting;
  private boolean closed;

  /** Returns the letter that will never be taken: an older one, or this one once closed. */
  synchronized @Nullable T put(T letter) {
    if (closed) {
      return letter;
    }
    T displaced = waiting;
    waiting = letter;
    notifyAll();
    return displaced;
  }

  /** Waits for a letter. Returns null once the mailbox is closed and empty. */
  synchronized @Nullable T take() throws InterruptedException {
    while (waiting == null && !closed) {
      wait();
    }
    T letter = waiting;
    waiting = null;
    return letter;
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }
}
