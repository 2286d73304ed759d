package dev.irsd.bridge;

import dev.irsd.bridge.LinkHealth.Counter;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import java.io.IOException;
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
  private record Connection(Transport transport, LinkSession session) {}

  private final BoardSpec spec;
  private final ModeTable table;

  private final LongSupplier nanoClock;
  private final LinkHealth health;
  private final TileMemory memory;
  private final PortKeeper keeper;
  private @Nullable Connection connection;
  private volatile @Nullable Thread waiter;

  private NativeBoard(
      BoardSpec spec, ModeTable table, Transport.Opener opener, LongSupplier nanoClock) {
    this.spec = spec;
    this.table = table;

    this.nanoClock = nanoClock;
    this.health = new LinkHealth(spec);
    this.memory = new TileMemory(spec);
    this.keeper = new PortKeeper(spec, opener, health);
  }

  static Board start(
      BoardSpec spec, ModeTable table, Transport.Opener opener, LongSupplier nanoClock) {
    NativeBoard board = new NativeBoard(spec, table, opener, nanoClock);
    board.keeper.start(board::serve);
    return board;
  }

  @Override
  public synchronized BoardStatus status() {
    return health.status();
  }

  @Override
  public synchronized List<SurfaceState.Tile> tiles() {
    return connection != null ? connection.session().tiles() : memory.tiles(false);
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
    keeper.close();
  }

  private void serve(Transport transport) throws IOException {
    int nonce = ThreadLocalRandom.current().nextInt();
    LinkSession session =
        new LinkSession(spec, table, health, memory, nonce, nanoClock.getAsLong());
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
      } while (!keeper.isClosed() && tick(session));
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
    return session.tick(nanoClock.getAsLong()) && !(session.isRefused() && spec.hasWildcard());
  }

  private synchronized void disconnect() {
    connection = null;
    LockSupport.unpark(waiter);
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
