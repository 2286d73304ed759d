package dev.irsd.sim.board;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.wire.Protocol;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A firmware's cable: a pseudo-terminal and its thread. A command takes effect when its last byte
 * would have arrived at the baud rate, and the answer is delivered when that would have ended.
 */
final class BoardLine implements AutoCloseable {
  private static final int IDLE_POLL_MS = 20;

  private final PseudoTerminal terminal = PseudoTerminal.open();
  private final Thread thread = new Thread(this::run, "irs-sim-board");
  private final BoardEmulator firmware;
  private final int baud;
  private volatile UnaryOperator<byte[]> inbound = UnaryOperator.identity();
  private volatile UnaryOperator<byte[]> outbound = UnaryOperator.identity();
  private volatile boolean closed;

  private BoardLine(BoardEmulator firmware, int baud) throws IOException {
    this.firmware = firmware;
    this.baud = baud;
  }

  /** The firmware is used under its own lock. */
  static BoardLine plugIn(BoardEmulator firmware, int baud) throws IOException {
    BoardLine line = new BoardLine(firmware, baud);
    line.thread.setDaemon(true);
    line.thread.start();
    return line;
  }

  Path port() {
    return terminal.path();
  }

  void tamper(UnaryOperator<byte[]> toBoard, UnaryOperator<byte[]> toHost) {
    inbound = toBoard;
    outbound = toHost;
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    Uninterruptibles.joinUninterruptibly(thread);
  }

  private void run() {
    // The default slack of 50 us would add ten bytes' time at 2 Mbaud to every sleep.
    Libc.prctl(Libc.PR_SET_TIMERSLACK, 1, 0, 0, 0);
    byte[] buffer = new byte[512];
    try (terminal) {
      while (!closed) {
        int count = terminal.read(buffer, IDLE_POLL_MS);
        long startNs = System.nanoTime();
        byte[] bytes = count == 0 ? new byte[0] : inbound.apply(Arrays.copyOf(buffer, count));
        long freeNs = send(locked(() -> firmware.tick(startNs)), startNs);
        for (int i = 0; i < bytes.length && !closed; i++) {
          byte next = bytes[i];
          long arrivalNs = startNs + Protocol.wireTimeNs(i + 1, baud);
          if (!locked(() -> firmware.mayAct(next)) || sleepUntil(arrivalNs)) {
            freeNs =
                send(locked(() -> firmware.accept(next, arrivalNs)), Math.max(arrivalNs, freeNs));
          }
        }
        sleepUntil(startNs + Protocol.wireTimeNs(bytes.length, baud));
      }
    }
  }

  private <T> T locked(Supplier<T> call) {
    synchronized (firmware) {
      return call.get();
    }
  }

  /** Returns when the line is free again. Times are planned, so that late wake-ups do not add. */
  private long send(byte[] bytes, long fromNs) {
    long endNs = fromNs + Protocol.wireTimeNs(bytes.length, baud);
    if (bytes.length > 0 && sleepUntil(endNs)) {
      terminal.write(outbound.apply(bytes));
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
