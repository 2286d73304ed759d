package dev.irsd.sim.internal.faults;

import dev.irsd.bridge.wire.Protocol;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * One direction of a serial line. It keeps order, but may lose, damage, repeat and delay bytes. As
 * a TCP connection it loses none, and splits a write only when told to.
 */
public final class FaultyLine {
  /** As many as a USB CDC port buffers. */
  private static final int BUFFERED_WRITES = 16;

  /** Longer than a host waits for an answer, so that a piece may meet the next request. */
  private static final long LONGEST_GAP_NS = 1500 * Timeline.MS;

  private final Timeline time;
  private final Random random;
  private final int baud;
  private final boolean isTcp;
  private final Consumer<byte[]> receiver;

  private UnaryOperator<byte[]> noise = UnaryOperator.identity();
  private long noisyUntilNs;
  private long deadUntilNs;
  private long stalledUntilNs;
  private long splittingUntilNs;
  private long freeAtNs;
  private int waiting;
  private int generation;
  private int buffer;

  FaultyLine(Timeline time, Random random, int baud, boolean isTcp, Consumer<byte[]> receiver) {
    this.time = time;
    this.random = random;
    this.baud = baud;
    this.isTcp = isTcp;
    this.receiver = receiver;
  }

  public void kill(long durationNs) {
    if (isTcp) {
      stall(durationNs);
    } else {
      deadUntilNs = Math.max(deadUntilNs, time.nowNs() + durationNs);
    }
  }

  /** Every write comes in two pieces, and the second may be late. */
  public void split(long durationNs) {
    splittingUntilNs = time.nowNs() + durationNs;
  }

  public void stall(long durationNs) {
    stalledUntilNs = Math.max(stalledUntilNs, time.nowNs() + durationNs);
  }

  public void tamper(UnaryOperator<byte[]> tampering, long durationNs) {
    noise = tampering;
    noisyUntilNs = time.nowNs() + durationNs;
  }

  /** When the faults that it was given end. */
  long soundFromNs() {
    return Math.max(
        Math.max(noisyUntilNs, splittingUntilNs), Math.max(deadUntilNs, stalledUntilNs));
  }

  boolean isFull() {
    return waiting >= BUFFERED_WRITES;
  }

  /** Drops what is under way, as closing the port does. */
  void flush() {
    generation++;
    waiting = 0;
    freeAtNs = 0;
  }

  /** A new connection has an empty buffer, although the old one's bytes are still under way. */
  void takeNewBuffer() {
    buffer++;
    waiting = 0;
  }

  void send(byte[] sent) {
    long nowNs = time.nowNs();
    byte[] bytes = nowNs < noisyUntilNs ? noise.apply(sent) : sent;
    if (bytes.length == 0 || nowNs < deadUntilNs) {
      return;
    }
    boolean splits = isTcp ? nowNs < splittingUntilNs : random.nextInt(8) == 0;
    int split = splits ? random.nextInt(bytes.length) : 0;
    if (split > 0) {
      carry(Arrays.copyOf(bytes, split), 0);
      if (isTcp && random.nextBoolean()) {
        stall(random.nextLong(LONGEST_GAP_NS));
      }
    }
    carry(Arrays.copyOfRange(bytes, split, bytes.length), 1);
  }

  /**
   * An event that travels behind the bytes sent so far, as a connection's beginning or end does.
   */
  void signal(Runnable arrival) {
    carry(1, 0, arrival);
  }

  private void carry(byte[] bytes, int writes) {
    carry(bytes.length, writes, () -> receiver.accept(bytes));
  }

  private void carry(int length, int writes, Runnable arrival) {
    long startNs = Math.max(Math.max(freeAtNs, stalledUntilNs), time.nowNs());
    freeAtNs = startNs + Protocol.wireTimeNs(length, baud) + random.nextInt(100_000);
    int sentIn = generation;
    int heldIn = buffer;
    waiting += writes;
    time.after(
        freeAtNs - time.nowNs(),
        () -> {
          if (sentIn == generation) {
            waiting -= heldIn == buffer ? writes : 0;
            arrival.run();
          }
        });
  }
}
