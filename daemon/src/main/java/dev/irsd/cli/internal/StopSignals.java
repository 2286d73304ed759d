package dev.irsd.cli.internal;

import dev.irsd.cli.internal.daemon.Signals;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** While it is open, the first Ctrl-C or SIGTERM asks for a stop, and the second ends the JVM. */
public final class StopSignals implements AutoCloseable {
  private static final int INTERRUPTED = 130;

  private final AtomicBoolean asked = new AtomicBoolean();
  private final List<Runnable> undoings;

  public StopSignals(Runnable onStop) {
    Runnable action =
        () -> {
          if (asked.getAndSet(true)) {
            Runtime.getRuntime().halt(INTERRUPTED);
          }
          onStop.run();
        };
    undoings = List.of(Signals.on("INT", action), Signals.on("TERM", action));
  }

  @Override
  public void close() {
    undoings.forEach(Runnable::run);
  }
}
