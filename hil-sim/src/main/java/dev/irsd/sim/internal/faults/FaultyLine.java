package dev.irsd.sim.internal.faults;

import dev.irsd.bridge.wire.Protocol;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** One direction of a serial line. It keeps order, but may lose, damage, repeat and delay bytes. */
public final class FaultyLine {
  /** As many as a USB CDC port buffers. */
  private static final int BUFFERED_WRITES = 16;

  private final Timeline time;
  private final Random random;
  private final int baud;
  private final Consumer<byte[]> receiver;

  private UnaryOperator<byte[]> noise = UnaryOperator.identity();
  private long noisyUntilNs;
  private long deadUntilNs;
  private long stalledUntilNs;
  private long freeAtNs;
  private int waiting;
  private int generation;

  FaultyLine(Timeline time, Random random, int baud, Consumer<byte[]> receiver) {
    this.time = time;
    this.random = random;
    this.baud = baud;
    this.receiver = receiver;
  }

  public void kill(long durationNs) {
    deadUntilNs = Math.max(deadUntilNs, time.nowNs() + durationNs);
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
    return Math.max(noisyUntilNs, Math.max(deadUntilNs, stalledUntilNs));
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

  void send(byte[] sent) {
    long nowNs = time.nowNs();
    byte[] bytes = nowNs < noisyUntilNs ? noise.apply(sent) : sent;
    if (bytes.length == 0 || nowNs < deadUntilNs) {
      return;
    }
    int split = random.nextInt(8) == 0 ? random.nextInt(bytes.length) : 0;
    if (split > 0) {
      carry(Arrays.copyOf(bytes, split), 0);
    }
    carry(Arrays.copyOfRange(bytes, split, bytes.length), 1);
  }

  private void carry(byte[] bytes, int writes) {
    long startNs = Math.max(Math.max(freeAtNs, stalledUntilNs), time.nowNs());
    freeAtNs = startNs + Protocol.wireTimeNs(bytes.length, baud) + random.nextInt(100_000);
    int sentIn = generation;
    waiting += writes;
    time.after(
        freeAtNs - time.nowNs(),
        () -> {
          if (sentIn == generation) {
            waiting -= writes;
            receiver.accept(bytes);
          }
        });
  }
}
