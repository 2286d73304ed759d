package dev.irsd.control;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Holds the newest letter, and a few errands, for one reader. Neither can starve the other. */
final class Mailbox<T extends Runnable> {
  private static final int MOST_ERRANDS = 16;

  private final Queue<Runnable> errands = new ArrayDeque<>();
  private @Nullable T waiting;
  private boolean isErrandsTurn;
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

  /** Returns false if the errand will never be taken. */
  synchronized boolean add(Runnable errand) {
    notifyAll();
    return !closed && errands.size() < MOST_ERRANDS && errands.add(errand);
  }

  /** Waits for work. Returns null once the mailbox is closed and empty. */
  synchronized @Nullable Runnable take() throws InterruptedException {
    while (waiting == null && errands.isEmpty() && !closed) {
      wait();
    }
    if (waiting == null || (isErrandsTurn && !errands.isEmpty())) {
      isErrandsTurn = false;
      return errands.poll();
    }
    T letter = waiting;
    waiting = null;
    isErrandsTurn = true;
    return letter;
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }
}
