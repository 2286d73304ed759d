package dev.irsd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Tells a program's main thread to stop. */
public final class StopRequest {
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

  /**
   * Takes over SIGTERM and SIGINT. A shutdown hook would race with the one that closes the serial
   * ports, and would exit with 143. The JDK supports sun.misc.Signal for this use, but naming it in
   * source draws a warning that cannot be suppressed.
   */
  public void makeOnSignals() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      MethodHandle make =
          MethodHandles.lookup().bind(this, "make", MethodType.methodType(void.class));
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(make, 0, signal));
      for (String name : List.of("TERM", "INT")) {
        signal
            .getMethod("handle", signal, handlerType)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this Java runtime does not let irsd handle signals", e);
    }
  }
}
