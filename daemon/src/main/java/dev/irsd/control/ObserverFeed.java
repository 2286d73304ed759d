package dev.irsd.control;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries results to observers through a bounded queue and a thread of its own. The thread polls,
 * so that the slot thread never pays for waking it.
 */
public final class ObserverFeed implements Consumer<SlotResult>, AutoCloseable {
  static final int CAPACITY = 256;

  private static final Logger LOG = LoggerFactory.getLogger(ObserverFeed.class);
  private static final long POLL_NS = 20_000_000;
  private static final Duration LONGEST_STOP = Duration.ofSeconds(5);

  private final List<SlotObserver> observers = new CopyOnWriteArrayList<>();
  private final Queue<SlotResult> queue = new ArrayBlockingQueue<>(CAPACITY);
  private final AtomicLong missed = new AtomicLong();
  private final Thread thread;
  private volatile boolean closed;

  private ObserverFeed(String name, SlotObserver observer) {
    observers.add(observer);
    this.thread = new Thread(this::serve, "irsd-" + name);
  }

  public static ObserverFeed start(String name, SlotObserver observer) {
    ObserverFeed feed = new ObserverFeed(name, observer);
    feed.thread.setDaemon(true);
    feed.thread.start();
    return feed;
  }

  public void add(SlotObserver observer) {
    observers.add(observer);
  }

  /** Never waits: when the queue is full, the result is counted as missed. */
  @Override
  public void accept(SlotResult result) {
    if (!queue.offer(result)) {
      missed.incrementAndGet();
    }
  }

  /** Delivers what is queued. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Uninterruptibles.joinUninterruptibly(thread, LONGEST_STOP);
  }

  private void serve() {
    while (!closed) {
      LockSupport.parkNanos(POLL_NS);
      drain();
    }
    drain();
  }

  private void drain() {
    try {
      for (SlotResult result = queue.poll(); result != null; result = queue.poll()) {
        for (SlotObserver observer : observers) {
          observer.onResult(result);
        }
      }
      long gap = missed.getAndSet(0);
      if (gap > 0) {
        observers.forEach(observer -> observer.onGap(gap));
      }
    } catch (RuntimeException fault) {
      LOG.error("an observer failed", fault);
    }
  }
}
