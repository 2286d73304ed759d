package dev.irsd.cli;

import dev.irsd.cli.internal.daemon.StopLatch;

/** Tells a program's main thread to stop. */
public final class StopRequest {
  private final StopLatch latch = new StopLatch();

  public void await() throws InterruptedException {
    latch.await();
  }

  public void makeOnSignals() {
    latch.makeOnSignals();
  }
}
