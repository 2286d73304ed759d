package dev.irsd.sim.board;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.codebook.Codebook;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A board on a pseudo-terminal. It acts on a command when its last byte would have arrived at the
 * baud rate, and delivers the answer when that would have ended. Closing it is an unplug.
 */
public final class SimulatedBoard implements AutoCloseable {
  private static final int IDLE_POLL_MS = 20;
  private static final int MAX_PATTERN_BYTES = 0xFFFF;

  private final PseudoTerminal terminal;
  private final int baud;
  private final Consumer<int[]> onLatch;
  private final BoardCore core;
  private final Thread thread;
  private volatile int[] latched = {};
  private volatile boolean closed;

  private SimulatedBoard(Identity identity, int baud, Consumer<int[]> onLatch) throws IOException {
    this.baud = baud;
    this.onLatch = onLatch;
    this.terminal = PseudoTerminal.open();
    this.thread = new Thread(this::run, "irs-sim-board-" + identity.boardId());
    this.core = new BoardCore(identity, ThreadLocalRandom.current().nextInt(), this::latch);
  }

  /**
   * Boots a board with every tile in mode 0.
   *
   * @throws UncheckedIOException if the system gives no pseudo-terminal
   */
  public static SimulatedBoard start(long boardId, int tiles, Codebook codebook, int baud) {
    return start(boardId, tiles, codebook, baud, modes -> {});
  }

  /** Also tells a listener of the modes at boot and at each latch, before the host hears of it. */
  public static SimulatedBoard start(
      long boardId, int tiles, Codebook codebook, int baud, Consumer<int[]> onLatch) {
    Limits.checkCount("tiles", tiles, Protocol.MAX_TILES);
    Limits.checkCount("baud", baud, Integer.MAX_VALUE);
    long patternBytes =
        tiles * (((long) codebook.layout().cellsPerTile() * codebook.phaseBits() + 7) / 8);
    Identity identity =
        new Identity(
            boardId,
            codebook.fingerprint(),
            tiles,
            codebook.modes(),
            patternBytes <= MAX_PATTERN_BYTES ? (int) patternBytes : 0);
    try {
      SimulatedBoard board = new SimulatedBoard(identity, baud, onLatch);
      board.thread.setDaemon(true);
      board.thread.start();
      return board;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Path port() {
    return terminal.path();
  }

  /** What each tile really holds; {@link SurfaceState#UNKNOWN_MODE} under a raw pattern. */
  public int[] latchedModes() {
    return latched.clone();
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void latch(int[] modes) {
    Arrays.setAll(modes, i -> modes[i] == Protocol.NO_MODE ? SurfaceState.UNKNOWN_MODE : modes[i]);
    latched = modes;
    onLatch.accept(modes.clone());
  }

  private void run() {
    // The default slack of 50 us would add ten bytes' time at 2 Mbaud to every sleep.
    Libc.prctl(Libc.PR_SET_TIMERSLACK, 1, 0, 0, 0);
    FrameDecoder decoder = new FrameDecoder();
    byte[] bytes = new byte[512];
    try (terminal) {
      send(core.announcement(), System.nanoTime());
      while (!closed) {
        int count = terminal.read(bytes, IDLE_POLL_MS);
        long startNs = System.nanoTime();
        send(core.tick(TimeUnit.NANOSECONDS.toMillis(startNs)), startNs);
        long sentNs = startNs;
        for (int i = 0; i < count; i++) {
          Frame command = decoder.accept(bytes[i]);
          long arrivalNs = startNs + Protocol.wireTimeNs(i + 1, baud);
          if (command != null && sleepUntil(arrivalNs)) {
            Frame answer = core.receive(command, TimeUnit.NANOSECONDS.toMillis(arrivalNs));
            sentNs = send(answer, Math.max(arrivalNs, sentNs));
          }
        }
        sleepUntil(startNs + Protocol.wireTimeNs(count, baud));
      }
    }
  }

  /** Returns when the line is free again. Times are planned, so that late wake-ups do not add. */
  private long send(@Nullable Frame frame, long fromNs) {
    if (frame == null) {
      return fromNs;
    }
    byte[] bytes = frame.encode();
    long endNs = fromNs + Protocol.wireTimeNs(bytes.length, baud);
    if (sleepUntil(endNs)) {
      terminal.write(bytes);
    }
    return endNs;
  }

  /** Returns false if the board was unplugged first. */
  private boolean sleepUntil(long wakeAtNs) {
    while (!closed && wakeAtNs - System.nanoTime() > 0) {
      LockSupport.parkNanos(wakeAtNs - System.nanoTime());
    }
    return !closed;
  }
}
