package dev.irsd.importing.internal.matlab;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/**
 * The start of a matrix in a .mat file of version 4. Its name and its values follow.
 *
 * <pre>
 * type(4) rows(4) columns(4) isComplex(4) nameBytes(4)
 * type = 1000 isBigEndian + 10 precision + kind
 * </pre>
 *
 * @param storage the number type, as version 5 codes it
 * @param kind 0 for numbers, 1 for text and 2 for a sparse matrix
 */
public record Mat4Header(
    ByteOrder order, int storage, int kind, List<Integer> shape, boolean isComplex, int nameBytes) {
  public static final int BYTES = 20;
  private static final int LONGEST_NAME = 4096;
  private static final List<Integer> STORAGE_OF_PRECISION = List.of(9, 7, 5, 3, 4, 2);

  /** Empty if the bytes are no such header. */
  public static Optional<Mat4Header> parse(byte[] bytes) {
    if (bytes.length < BYTES) {
      return Optional.empty();
    }
    boolean isBigEndian = ByteBuffer.wrap(bytes).getInt() / 100 == 10;
    ByteOrder order = isBigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    ByteBuffer words = ByteBuffer.wrap(bytes).order(order);
    int type = words.getInt() - (isBigEndian ? 1000 : 0);
    List<Integer> shape = List.of(words.getInt(), words.getInt());
    int complex = words.getInt();
    int nameBytes = words.getInt();
    if (type < 0
        || type / 10 >= STORAGE_OF_PRECISION.size()
        || type % 10 > 2
        || shape.stream().anyMatch(length -> length < 0)
        || complex >>> 1 != 0
        || nameBytes < 1
        || nameBytes > LONGEST_NAME) {
      return Optional.empty();
    }
    return Optional.of(
        new Mat4Header(
            order, STORAGE_OF_PRECISION.get(type / 10), type % 10, shape, complex == 1, nameBytes));
  }
}
