package dev.irsd.importing.internal.numbers;

import dev.irsd.files.internal.ScratchFile;
import dev.irsd.model.InvalidInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes room for one file's arrays: in the heap if small, and else in a mapped temporary file. */
public final class Unpacker {
  private static final long MOST_BYTES = 16L << 30;
  private static final long BYTES_OF_ANY_FILE = 256 << 20;
  private static final int MOST_GROWTH = 100;
  private static final int MOST_HEAP_BYTES = 8 << 20;
  private static final int MOST_ELEMENT_BYTES = 1 << 16;
  private static final int BLOCK_BYTES = 1 << 16;

  private final long fileBytes;
  private final int segmentBytes;

  public Unpacker(long fileBytes) {
    this(fileBytes, 1 << 30);
  }

  Unpacker(long fileBytes, int segmentBytes) {
    this.fileBytes = fileBytes;
    this.segmentBytes = segmentBytes;
  }

  /** Refuses a size that a header claims, before any work is done for it. */
  public void check(double bytes) {
    if (bytes > MOST_BYTES) {
      throw new InvalidInputException(
          "array", "is past the limit of " + (MOST_BYTES >> 30) + " GiB; split the run");
    }
    if (bytes > Math.max(BYTES_OF_ANY_FILE, MOST_GROWTH * fileBytes)) {
      throw new InvalidInputException(
          "array",
          "would unpack to "
              + ((long) bytes >> 20)
              + " MiB, past the limit of "
              + MOST_GROWTH
              + " times its file's size; if it is sound, save it whole and uncompressed");
    }
  }

  /** Takes the elements from a stream, which is left open. */
  public ElementStore read(InputStream in, long count, int elementBytes) throws IOException {
    long bytes = checkedBytes(count, elementBytes);
    if (bytes <= MOST_HEAP_BYTES) {
      return new ElementStore(
          List.of(ByteBuffer.wrap(next(in, (int) bytes))), Integer.MAX_VALUE, elementBytes, count);
    }
    try (ScratchFile file = new ScratchFile(bytes)) {
      while (file.size() < bytes) {
        file.append(ByteBuffer.wrap(next(in, (int) Math.min(BLOCK_BYTES, bytes - file.size()))));
      }
      int segmentElements = segmentBytes / elementBytes;
      List<ByteBuffer> segments = new ArrayList<>();
      for (long first = 0; first < count; first += segmentElements) {
        long length = Math.min(segmentElements, count - first);
        segments.add(file.map(first * elementBytes, length * elementBytes));
      }
      return new ElementStore(segments, segmentElements, elementBytes, count);
    }
  }

  /** Elements whose bytes are all zero. */
  public ElementStore zeros(long count, int elementBytes) throws IOException {
    InputStream zeros =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) 0);
            return length;
          }
        };
    return read(zeros, count, elementBytes);
  }

  private long checkedBytes(long count, int elementBytes) {
    if (elementBytes < 1 || elementBytes > MOST_ELEMENT_BYTES) {
      throw new InvalidInputException(
          "array", "must have elements of 1 to " + MOST_ELEMENT_BYTES + " bytes");
    }
    check((double) count * elementBytes);
    return count * elementBytes;
  }

  private static byte[] next(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    if (in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException("an array ends before its last value");
    }
    return bytes;
  }
}
