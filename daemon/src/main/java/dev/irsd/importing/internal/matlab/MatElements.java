package dev.irsd.importing.internal.matlab;

import com.google.common.io.ByteStreams;
import com.google.common.io.CountingInputStream;
import dev.irsd.importing.internal.numbers.FileRegion;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.zip.InflaterInputStream;

/**
 * Moves through the tagged elements of a .mat file of versions 5 to 7, one variable at a time.
 * Positions count from the variable's start, after unpacking.
 *
 * <pre>
 * element: type(4) bytes(4) data, padded to a multiple of 8
 * small:   bytes and type in one word(4) data(4)
 * </pre>
 */
public final class MatElements implements AutoCloseable {
  public static final int TAG_BYTES = 8;
  private static final int COMPRESSED = 15;
  private static final int LONGEST_HEADER_PART = 1 << 20;

  private final FileChannel file;
  private final ByteOrder order;
  private CountingInputStream in = new CountingInputStream(InputStream.nullInputStream());
  private long variableStart = -1;

  /** An element's data lies from {@code start}, and the next element from {@code end}. */
  public record Tag(int type, long start, long bytes, long end) {}

  public MatElements(FileChannel file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  /**
   * Stands before the array of the variable at this place in the file, and gives the next place.
   */
  public long enter(long start) throws IOException {
    close();
    ByteBuffer tag = read(new FileRegion(file, start, TAG_BYTES), TAG_BYTES);
    boolean isCompressed = tag.getInt() == COMPRESSED;
    long bytes = Integer.toUnsignedLong(tag.getInt());
    if (start + TAG_BYTES + bytes > file.size()) {
      throw new EOFException("it is shorter than a variable's header says");
    }
    InputStream stored =
        isCompressed
            ? new InflaterInputStream(
                new BufferedInputStream(new FileRegion(file, start + TAG_BYTES, bytes)))
            : new FileRegion(file, start, TAG_BYTES + bytes);
    in = new CountingInputStream(new BufferedInputStream(stored));
    variableStart = start;
    return start + TAG_BYTES + bytes;
  }

  /** Going forwards within a variable is cheap; going back unpacks it again. */
  public InputStream seek(long start, long position) throws IOException {
    if (start != variableStart || position < in.getCount()) {
      enter(start);
    }
    skipTo(position);
    return in;
  }

  public long position() {
    return in.getCount();
  }

  public void skipTo(long position) throws IOException {
    if (position < in.getCount()) {
      throw new IOException("an array is longer than its header says");
    }
    ByteStreams.skipFully(in, position - in.getCount());
  }

  /** Reads on to the end of the variable, where the checksum of a compressed one is. */
  public void verify(long end) throws IOException {
    skipTo(end);
    if (in.readNBytes(TAG_BYTES + 1).length > TAG_BYTES) {
      throw new IOException("a variable is longer than its header says");
    }
  }

  public Tag tag() throws IOException {
    int word = read(in, Integer.BYTES).getInt();
    if (word >>> 16 != 0) {
      return new Tag(word & 0xffff, in.getCount(), word >>> 16, in.getCount() + Integer.BYTES);
    }
    long bytes = Integer.toUnsignedLong(read(in, Integer.BYTES).getInt());
    return new Tag(word, in.getCount(), bytes, in.getCount() + ((bytes + 7) & -8));
  }

  /** The next element's data, which is a part of a header such as a name or a shape. */
  public ByteBuffer headerPart() throws IOException {
    Tag tag = tag();
    if (tag.bytes() > LONGEST_HEADER_PART) {
      throw new IOException("an array's header is too long");
    }
    ByteBuffer data = read(in, (int) tag.bytes());
    skipTo(tag.end());
    return data;
  }

  /** Frees the inflater. The file stays open. */
  @Override
  public void close() throws IOException {
    in.close();
  }

  private ByteBuffer read(InputStream from, int length) throws IOException {
    byte[] bytes = from.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException("it ends within a header");
    }
    return ByteBuffer.wrap(bytes).order(order);
  }
}
