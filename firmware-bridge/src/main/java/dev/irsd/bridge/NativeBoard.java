package dev.irsd.bridge;

import dev.irsd.bridge.LinkHealth.Counter;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A board that speaks irsd's own protocol. Its thread connects, reads and pings; the switching
 * thread writes its own commands, so a switch costs one hand-off. No lock is held across I/O.
 */
final class NativeBoard implements Board {
  private static final long RECONNECT_PAUSE_NS = 200_000_000;
  private static final long STOP_WAIT_MS = 2_000;

  private record Connection(Transport transport, LinkSession session) {}

  private final BoardSpec spec;
  private final ModeTable table;
  private final Transport.Opener opener;
  private final LongSupplier nanoClock;
  private final LinkHealth health;
  private final Thread thread;
  private @Nullable Connection connection;
  private volatile @Nullable Thread waiter;
  private volatile boolean closed;

  private NativeBoard(
      BoardSpec spec, ModeTable table, Transport.Opener opener, LongSupplier nanoClock) {
    this.spec = spec;
    this.table = table;
    this.opener = opener;
    this.nanoClock = nanoClock;
    this.health = new LinkHealth(spec);
    this.thread = new Thread(this::keepConnected, "irsd-board-" + spec.name());
  }

  static Board start(
      BoardSpec spec, ModeTable table, Transport.Opener opener, LongSupplier nanoClock) {
    NativeBoard board = new NativeBoard(spec, table, opener, nanoClock);
    board.thread.setDaemon(true);
    board.thread.start();
    return board;
  }

  @Override
  public synchronized BoardStatus status() {
    return health.status();
  }

  @Override
  public synchronized List<SurfaceState.Tile> tiles() {
    return connection != null
        ? connection.session().tiles()
        : Collections.nCopies(
            spec.tiles().size(), new SurfaceState.Tile(SurfaceState.UNKNOWN_MODE, false));
  }

  @Override
  public synchronized boolean canStage() {
    return connection != null && connection.session().isResponsive();
  }

  @Override
  public long estimatedStepNs() {
    return health.estimatedRoundTripNs();
  }

  @Override
  public void begin(Step step, int[] modes) {
    waiter = Thread.currentThread();
    synchronized (this) {
      if (connection != null) {
        connection.session().begin(step, modes, nanoClock.getAsLong());
      }
    }
    sendDue();
  }

  @Override
  public Progress poll() {
    sendDue();
    synchronized (this) {
      return connection == null ? Progress.FAILED : connection.session().progress();
    }
  }

  @Override
  public synchronized long retryAtNs() {
    return connection == null ? nanoClock.getAsLong() : connection.session().retryAtNs();
  }

  @Override
  public synchronized void release() {
    waiter = null;
    if (connection != null) {
      connection.session().release();
    }
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join(STOP_WAIT_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Connection stuck = disconnect();
    if (stuck != null) {
      stuck.transport().close();
    }
    health.closed();
  }

  private void keepConnected() {
    while (!closed) {
      try (Transport transport = opener.open(spec)) {
        serve(transport);
      } catch (IOException e) {
        if (!closed) {
          health.down(Counter.PORT_ERRORS, String.valueOf(e.getMessage()));
        }
      }
      if (!closed) {
        LockSupport.parkNanos(RECONNECT_PAUSE_NS);
      }
    }
  }

  private void serve(Transport transport) throws IOException {
    int nonce = ThreadLocalRandom.current().nextInt();
    LinkSession session = new LinkSession(spec, table, health, nonce, nanoClock.getAsLong());
    FrameDecoder decoder = new FrameDecoder();
    byte[] bytes = new byte[512];
    synchronized (this) {
      connection = new Connection(transport, session);
    }
    try {
      do {
        sendDue();
        int count = transport.read(bytes);
        for (int i = 0; i < count; i++) {
          take(bytes[i], decoder, session);
        }
      } while (!closed && tick(session));
    } finally {
      disconnect();
    }
  }

  private void take(byte next, FrameDecoder decoder, LinkSession session) {
    long damagedBefore = decoder.damagedFrames();
    Frame reply = decoder.accept(next);
    if (reply != null) {
      synchronized (this) {
        session.receive(reply, nanoClock.getAsLong());
      }
      LockSupport.unpark(waiter);
    } else if (decoder.damagedFrames() != damagedBefore) {
      health.count(Counter.DAMAGED_FRAMES);
    }
  }

  private synchronized boolean tick(LinkSession session) {
    return session.tick(nanoClock.getAsLong());
  }

  private synchronized @Nullable Connection disconnect() {
    Connection ended = connection;
    connection = null;
    LockSupport.unpark(waiter);
    return ended;
  }

  private void sendDue() {
    Connection current;
    Frame frame;
    synchronized (this) {
      current = connection;
      frame = current == null ? null : current.session().due(nanoClock.getAsLong());
    }
    if (current != null && frame != null) {
      try {
        current.transport().write(frame.encode());
      } catch (IOException e) {
        // The reader meets the same fault, or the silence after it, and reconnects.
        health.count(Counter.PORT_ERRORS);
      }
    }
  }
}
