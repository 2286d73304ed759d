package dev.irsd.sim.board;

import com.google.common.primitives.Bytes;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Damages bursts of bytes as a bad line does. For one thread. */
public final class LineNoise implements UnaryOperator<byte[]> {
  private final double chance;
  private final Random random;

  /** Each burst is damaged with this chance. */
  public LineNoise(double chance, long seed) {
    this.chance = chance;
    this.random = new Random(seed);
  }

  @Override
  public byte[] apply(byte[] bytes) {
    if (bytes.length == 0 || random.nextDouble() >= chance) {
      return bytes;
    }
    int at = random.nextInt(bytes.length);
    byte[] head = Arrays.copyOf(bytes, at);
    byte[] tail = Arrays.copyOfRange(bytes, at + 1, bytes.length);
    return switch (random.nextInt(7)) {
      case 0 -> new byte[0];
      case 1 -> head;
      case 2 -> Bytes.concat(head, tail);
      case 3 -> Bytes.concat(head, new byte[] {bytes[at], bytes[at]}, tail);
      case 4 -> Bytes.concat(bytes, bytes);
      case 5 -> Bytes.concat(head, new byte[] {(byte) random.nextInt()}, tail);
      default ->
          Bytes.concat(head, new byte[] {(byte) (bytes[at] ^ (1 << random.nextInt(8)))}, tail);
    };
  }
}
