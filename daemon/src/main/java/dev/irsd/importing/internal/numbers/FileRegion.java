package dev.irsd.importing.internal.numbers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A part of an open file as a stream. Closing it leaves the file open. */
public final class FileRegion extends InputStream {
  private final FileChannel file;
  private final long end;
  private long position;

  public FileRegion(FileChannel file, long start, long length) {
    this.file = file;
    this.position = start;
    this.end = start + length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 1 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (position >= end) {
      return length == 0 ? 0 : -1;
    }
    int read =
        file.read(ByteBuffer.wrap(bytes, offset, (int) Math.min(length, end - position)), position);
    position += Math.max(0, read);
    return read;
  }

  @Override
  public long skip(long bytes) {
    long skipped = Math.max(0, Math.min(bytes, end - position));
    position += skipped;
    return skipped;
  }
}
