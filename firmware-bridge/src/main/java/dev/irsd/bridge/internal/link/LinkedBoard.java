package dev.irsd.bridge.internal.link;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardLink.Step;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.internal.link.LinkHealth.Counter;
import dev.irsd.bridge.internal.link.LinkSupervisor.Write;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Where a board's threads meet. Its port's thread connects, reads and keeps the link alive; the
 * switching thread writes its own commands, so a switch costs one hand-off. No lock is held across
 * I/O, and no method waits for the board.
 */
public final class LinkedBoard {
  private static final long BLOCKED_POLL_NS = 1_000_000;

  private final BoardSpec spec;
  private final int[] tiles;
  private final ModeTable table;
  private final LongSupplier nanoClock;
  private final Executor blockingWrites;
  private final LinkHealth health;
  private final LinkSupervisor supervisor;

  private @Nullable Transport transport;
  private boolean writing;
  private volatile @Nullable Thread waiter;

  /** The executor gets one write at a time, and only such as may block on a full buffer. */
  public LinkedBoard(
      BoardSpec spec, ModeTable table, LongSupplier nanoClock, Executor blockingWrites) {
    this(spec, table, nanoClock, blockingWrites, LinkHealth.LOG);
  }

  LinkedBoard(
      BoardSpec spec,
      ModeTable table,
      LongSupplier nanoClock,
      Executor blockingWrites,
      Logger log) {
    this.spec = spec;
    this.tiles = spec.tiles().stream().mapToInt(Integer::intValue).toArray();
    this.table = table;
    LinkTraits traits = spec.driver().traits(spec, table);
    this.nanoClock = nanoClock;
    this.blockingWrites = blockingWrites;
    this.health = new LinkHealth(spec, traits, log);
    this.supervisor = new LinkSupervisor(spec, traits, health);
  }

  BoardSpec spec() {
    return spec;
  }

  LinkHealth health() {
    return health;
  }

  long nowNs() {
    return nanoClock.getAsLong();
  }

  /** Picks this board's modes, in its own order, from those of the whole surface. */
  int[] ownOf(int[] surfaceModes) {
    int[] own = new int[tiles.length];
    for (int i = 0; i < own.length; i++) {
      own[i] = surfaceModes[tiles[i]];
    }
    return own;
  }

  /**
   * Writes this board's tiles into those of the whole surface. They are unknown while they settle.
   */
  synchronized void describe(SurfaceState.Tile[] surfaceTiles) {
    int[] modes = supervisor.modes();
    if (spec.settleNs() > 0 && !supervisor.isSettled(nowNs())) {
      Arrays.fill(modes, SurfaceState.UNKNOWN_MODE);
    }
    for (int i = 0; i < modes.length; i++) {
      surfaceTiles[tiles[i]] = new SurfaceState.Tile(modes[i], supervisor.isUp());
    }
  }

  /** Asks the supervisor something, from any thread. */
  synchronized <T> T get(Function<LinkSupervisor, T> question) {
    return question.apply(supervisor);
  }

  synchronized void tell(Consumer<LinkSupervisor> news) {
    news.accept(supervisor);
  }

  /**
   * Sends a step, and unparks the calling thread whenever the board speaks, until it is released.
   */
  void begin(Step step, int[] modes) {
    synchronized (this) {
      supervisor.begin(step, modes, nowNs());
    }
    waiter = Thread.currentThread();
    sendDue();
  }

  /** Repeats the step if that is due. */
  Progress poll() {
    Progress progress;
    synchronized (this) {
      progress = supervisor.poll(nowNs());
    }
    sendDue();
    return progress;
  }

  /** When {@link #poll} next has work. */
  synchronized long dueAtNs() {
    return writing ? nowNs() + BLOCKED_POLL_NS : supervisor.dueAtNs(nowNs());
  }

  synchronized void release() {
    waiter = null;
    supervisor.release();
  }

  void connect(Transport opened, int nonce) {
    synchronized (this) {
      transport = opened;
      supervisor.connect(spec.driver().link(spec, table, supervisor, nonce), nowNs());
    }
    sendDue();
  }

  /**
   * Takes the result of a read, also of one that brought nothing. Throws if the link wants a new
   * connection.
   */
  void receive(byte[] bytes, int count) throws IOException {
    synchronized (this) {
      long nowNs = nowNs();
      supervisor.receive(bytes, count, nowNs);
      supervisor.tick(nowNs);
      String cause = supervisor.reconnectCause();
      if (cause != null) {
        throw new IOException(cause);
      }
    }
    LockSupport.unpark(waiter);
    sendDue();
  }

  synchronized void disconnect() {
    transport = null;
    supervisor.disconnect();
    LockSupport.unpark(waiter);
  }

  /** Writes never overlap, so they keep their order. Whoever writes also sends what fell due. */
  private void sendDue() {
    Transport port;
    Write write;
    synchronized (this) {
      port = transport;
      write = writing ? null : supervisor.due(nowNs());
      if (port == null || write == null) {
        return;
      }
      writing = true;
    }
    if (write.mayBlock()) {
      blockingWrites.execute(() -> send(port, write));
    } else {
      send(port, write);
    }
  }

  private void send(Transport port, Write write) {
    try {
      port.write(write.bytes().array());
    } catch (IOException e) {
      // The reader meets the same fault, or the silence after it, and reconnects.
      health.count(Counter.PORT_ERRORS);
    } finally {
      synchronized (this) {
        writing = false;
      }
    }
    sendDue();
  }
}
