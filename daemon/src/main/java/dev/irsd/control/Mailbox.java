package dev.irsd.control;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Holds the newest frame, and a few errands, for one reader. They come out in the order of their
 * arrival, so a frame that was left behind cannot run after an errand of the next client. A frame
 * takes the place of the one that it displaces, so neither kind can starve the other.
 */
final class Mailbox<T extends Runnable> {
  private static final int MOST_ERRANDS = 16;

  private final Queue<Runnable> errands = new ArrayDeque<>();
  private @Nullable T waiting;
  private int errandsAhead;
  private boolean closed;
  private volatile boolean hasWork;

  /** Returns the frame that will never be taken: an older one, or this one once closed. */
  synchronized @Nullable T put(T frame) {
    if (closed) {
      return frame;
    }
    T displaced = waiting;
    errandsAhead = displaced == null ? errands.size() : errandsAhead;
    waiting = frame;
    publishWork();
    notifyAll();
    return displaced;
  }

  /** Returns false if the errand will never be taken. */
  synchronized boolean add(Runnable errand) {
    notifyAll();
    boolean taken = !closed && errands.size() < MOST_ERRANDS && errands.add(errand);
    publishWork();
    return taken;
  }

  /** Takes no lock, so that a reader which spins on it holds up no writer. */
  boolean hasWork() {
    return hasWork;
  }

  /** Waits for work. Returns null once the mailbox is closed and empty. */
  synchronized @Nullable Runnable take() throws InterruptedException {
    while (waiting == null && errands.isEmpty() && !closed) {
      wait();
    }
    return poll();
  }

  synchronized @Nullable Runnable poll() {
    if (waiting == null || errandsAhead > 0) {
      errandsAhead = Math.max(0, errandsAhead - 1);
      Runnable errand = errands.poll();
      publishWork();
      return errand;
    }
    T frame = waiting;
    waiting = null;
    publishWork();
    return frame;
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }

  private void publishWork() {
    hasWork = waiting != null || !errands.isEmpty();
  }
}
