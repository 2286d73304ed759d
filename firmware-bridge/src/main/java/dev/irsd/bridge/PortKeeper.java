package dev.irsd.bridge;

import dev.irsd.bridge.LinkHealth.Counter;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A thread that keeps one board's port open, and hands each connection to a driver. */
final class PortKeeper implements AutoCloseable {
  private static final long RECONNECT_PAUSE_NS = 200_000_000;
  private static final long STOP_WAIT_MS = 2_000;

  private final BoardSpec spec;
  private final Transport.Opener opener;
  private final LinkHealth health;
  private volatile @Nullable Thread thread;
  private volatile @Nullable Transport current;
  private volatile boolean closed;

  /** Drives a board until the port should be opened anew, or the keeper is closed. */
  @FunctionalInterface
  interface Driver {
    void serve(Transport transport) throws IOException;
  }

  PortKeeper(BoardSpec spec, Transport.Opener opener, LinkHealth health) {
    this.spec = spec;
    this.opener = opener;
    this.health = health;
  }

  void start(Driver driver) {
    Thread started = new Thread(() -> keepConnected(driver), "irsd-board-" + spec.name());
    started.setDaemon(true);
    thread = started;
    started.start();
  }

  boolean isClosed() {
    return closed;
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  @Override
  public void close() {
    closed = true;
    wake();
    try {
      Objects.requireNonNull(thread).join(STOP_WAIT_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // Only closing the port frees a write that is stuck.
    Transport stuck = current;
    if (stuck != null) {
      stuck.close();
    }
    health.closed();
  }

  private void keepConnected(Driver driver) {
    for (long attempt = 0; !closed; attempt++) {
      List<String> ports = spec.hasWildcard() ? Ports.matching(spec.port()) : List.of(spec.port());
      String port = ports.isEmpty() ? spec.port() : ports.get((int) (attempt % ports.size()));
      health.trying(port);
      try (Transport transport = opener.open(port, spec.baud())) {
        current = transport;
        driver.serve(transport);
      } catch (IOException e) {
        if (!closed) {
          health.down(Counter.PORT_ERRORS, String.valueOf(e.getMessage()));
        }
      } finally {
        current = null;
      }
      // Uneven, so that two boards that search the same ports do not keep meeting.
      long resumeNs =
          System.nanoTime()
              + ThreadLocalRandom.current().nextLong(RECONNECT_PAUSE_NS / 2, RECONNECT_PAUSE_NS);
      while (!closed && resumeNs - System.nanoTime() > 0) {
        LockSupport.parkNanos(resumeNs - System.nanoTime());
      }
    }
  }
}
