package dev.irsd.bridge.internal.link;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A board's two threads: one keeps its port, and one makes the writes that may block. */
public final class PortThreads implements Executor, AutoCloseable {
  private static final long STOP_WAIT_MS = 2_000;

  private final String name;
  private final ThreadPoolExecutor writer;
  private volatile boolean closed;
  private Runnable stop = () -> {};

  public PortThreads(String boardName) {
    name = "irsd-board-" + boardName;
    writer =
        new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> daemon(work, name + "-writes"),
            new ThreadPoolExecutor.DiscardPolicy());
  }

  public void start(LinkedBoard board, PortKeeper keeper) {
    writer.prestartCoreThread();
    Thread reader = daemon(() -> keep(keeper), name);
    stop =
        () -> {
          LockSupport.unpark(reader);
          awaitEnd(reader);
          keeper.close();
          board.health().closed();
        };
    reader.start();
  }

  @Override
  public void execute(Runnable write) {
    writer.execute(write);
  }

  @Override
  public void close() {
    closed = true;
    stop.run();
    writer.shutdown();
  }

  private void keep(PortKeeper keeper) {
    while (!closed) {
      long resumeNs = keeper.serve() + System.nanoTime();
      while (!closed && resumeNs - System.nanoTime() > 0) {
        LockSupport.parkNanos(resumeNs - System.nanoTime());
      }
    }
    keeper.close();
  }

  private static void awaitEnd(Thread thread) {
    try {
      thread.join(STOP_WAIT_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Thread daemon(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
