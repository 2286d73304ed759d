package dev.irsd.cli.internal.daemon;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Tells a program's main thread to stop. */
public final class StopLatch {
  private final CountDownLatch made = new CountDownLatch(1);

  void make() {
    made.countDown();
  }

  /** Lets a parent process stop this one by ending, however it ends. */
  void makeAtEndOf(InputStream input) {
    Thread reader =
        new Thread(
            () -> {
              try {
                input.transferTo(OutputStream.nullOutputStream());
                make();
              } catch (IOException broken) {
                make();
              }
            },
            "irsd-stdin");
    reader.setDaemon(true);
    reader.start();
  }

  boolean isMade() {
    return made.getCount() == 0;
  }

  boolean await(Duration longest) throws InterruptedException {
    return made.await(longest.toNanos(), TimeUnit.NANOSECONDS);
  }

  public void await() throws InterruptedException {
    made.await();
  }

  public void makeOnSignals() {
    Signals.on("TERM", this::make);
    Signals.on("INT", this::make);
  }
}
