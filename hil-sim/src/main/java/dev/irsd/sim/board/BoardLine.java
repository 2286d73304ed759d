package dev.irsd.sim.board;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.wire.Protocol;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A firmware's cable and its thread. A command takes effect when its last byte would have arrived
 * at the baud rate, and the answer is delivered when that would have ended.
 */
final class BoardLine implements AutoCloseable {
  private static final int IDLE_POLL_MS = 20;
  private static final int READ_BYTES = 4096;

  private final Cable cable;
  private final boolean isServer;
  private final Thread thread = new Thread(this::run, "irs-sim-board");
  private final BoardEmulator firmware;
  private final int baud;
  private volatile UnaryOperator<byte[]> inbound = UnaryOperator.identity();
  private volatile UnaryOperator<byte[]> outbound = UnaryOperator.identity();
  private volatile boolean closed;

  private BoardLine(Cable cable, BoardEmulator firmware, int baud, boolean isServer) {
    this.cable = cable;
    this.isServer = isServer;
    this.firmware = firmware;
    this.baud = baud;
  }

  /**
   * Takes over the cable. The firmware is used under its own lock.
   *
   * @param isServer whether the board reads a socket itself, and so has no serial line
   */
  static BoardLine plugIn(Cable cable, BoardEmulator firmware, int baud, boolean isServer) {
    BoardLine line = new BoardLine(cable, firmware, baud, isServer);
    line.thread.setDaemon(true);
    line.thread.start();
    return line;
  }

  String address() {
    return cable.address();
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
    byte[] buffer = new byte[READ_BYTES];
    try (cable) {
      while (!closed) {
        int count = cable.read(buffer, IDLE_POLL_MS);
        long startNs = System.nanoTime();
        byte[] bytes = count == 0 ? new byte[0] : inbound.apply(Arrays.copyOf(buffer, count));
        long freeNs = send(locked(() -> firmware.tick(startNs)), startNs);
        if (isServer) {
          serve(bytes, startNs);
        } else {
          passOverWire(bytes, startNs, freeNs);
        }
      }
    }
  }

  private void passOverWire(byte[] bytes, long startNs, long firstFreeNs) {
    long freeNs = firstFreeNs;
    for (int i = 0; i < bytes.length && !closed; i++) {
      byte next = bytes[i];
      long arrivalNs = startNs + Protocol.wireTimeNs(i + 1, baud);
      if (!locked(() -> firmware.mayAct(next)) || sleepUntil(arrivalNs)) {
        freeNs = send(locked(() -> firmware.accept(next, arrivalNs)), Math.max(arrivalNs, freeNs));
      }
    }
    sleepUntil(startNs + Protocol.wireTimeNs(bytes.length, baud));
  }

  private void serve(byte[] bytes, long nowNs) {
    if (bytes.length > 0) {
      send(locked(() -> firmware.accept(bytes, bytes.length, nowNs)), nowNs);
    }
    if (cable instanceof LoopbackCable socket && locked(firmware::hangsUp)) {
      socket.hangUp();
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
      cable.write(outbound.apply(bytes));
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
