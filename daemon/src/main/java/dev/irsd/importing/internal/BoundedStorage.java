package dev.irsd.importing.internal;

import io.jhdf.Superblock;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * The file, for reading one object's description. jHDF would allocate any size that a damaged
 * header claims, and follow a loop of addresses for ever.
 */
final class BoundedStorage implements HdfBackingStorage {
  private static final int MOST_BYTES_AT_ONCE = 32 << 20;
  private static final int MOST_BYTES = 256 << 20;
  private static final int MOST_REREADS = 64;

  private final HdfBackingStorage file;
  private final long fileBytes;
  private long bytesLeft;

  BoundedStorage(HdfBackingStorage file) {
    this.file = file;
    this.fileBytes = file.size();
    this.bytesLeft = Math.min(MOST_BYTES, MOST_REREADS * fileBytes);
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    spend(length);
    return file.readBufferFromAddress(address, length);
  }

  @Override
  public ByteBuffer map(long address, long length) {
    spend(length);
    return file.map(address, length);
  }

  @Override
  public ByteBuffer mapNoOffset(long address, long length) {
    spend(length);
    return file.mapNoOffset(address, length);
  }

  @Override
  public long getUserBlockSize() {
    return file.getUserBlockSize();
  }

  @Override
  public Superblock getSuperblock() {
    return file.getSuperblock();
  }

  @Override
  public FileChannel getFileChannel() {
    return file.getFileChannel();
  }

  @Override
  public int getSizeOfOffsets() {
    return file.getSizeOfOffsets();
  }

  @Override
  public int getSizeOfLengths() {
    return file.getSizeOfLengths();
  }

  @Override
  public void close() {
    file.close();
  }

  @Override
  public long size() {
    return fileBytes;
  }

  @Override
  public boolean inMemory() {
    return file.inMemory();
  }

  private void spend(long length) {
    if (length < 0 || length > Math.min(fileBytes, MOST_BYTES_AT_ONCE)) {
      throw new HdfException("a header claims too many bytes");
    }
    bytesLeft -= Math.max(length, Long.BYTES);
    if (bytesLeft < 0) {
      throw new HdfException("its headers never end");
    }
  }
}
