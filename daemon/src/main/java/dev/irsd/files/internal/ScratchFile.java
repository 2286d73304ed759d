package dev.irsd.files.internal;

import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file for what does not fit in the heap. It loses its name as soon as it is open, so
 * it is gone however the program ends.
 */
public final class ScratchFile implements AutoCloseable {
  private final FileChannel channel;
  private long size;

  /** Refuses at once if fewer bytes are free than are known to be needed. */
  public ScratchFile(long neededBytes) {
    try {
      long freeBytes = Files.getFileStore(folder()).getUsableSpace();
      if (freeBytes < neededBytes) {
        throw new IOException(
            (neededBytes >> 20) + " MiB are needed and " + (freeBytes >> 20) + " are free");
      }
      channel =
          FileChannel.open(
              Files.createTempFile(folder(), "irsd", ".scratch"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException fault) {
      throw refusal(fault);
    }
  }

  public long size() {
    return size;
  }

  public void append(ByteBuffer bytes) {
    try {
      while (bytes.hasRemaining()) {
        size += channel.write(bytes, size);
      }
    } catch (IOException fault) {
      throw refusal(fault);
    }
  }

  /** Any thread may read, once all is written. */
  public ByteBuffer read(long position, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, position + bytes.position()) < 0) {
          throw new IOException("it was cut short");
        }
      }
    } catch (IOException fault) {
      throw refusal(fault);
    }
    return bytes.flip();
  }

  /** A part that has been written, so that a full disk cannot fail a store. It outlasts close. */
  public ByteBuffer map(long position, long length) {
    try {
      return channel.map(FileChannel.MapMode.READ_WRITE, position, length);
    } catch (IOException fault) {
      throw refusal(fault);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException fault) {
      throw refusal(fault);
    }
  }

  private static Path folder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static InvalidInputException refusal(IOException fault) {
    return new InvalidInputException(
        "temporary file in " + folder(),
        "cannot be used: "
            + TextFiles.describe(fault)
            + "; choose another folder with IRSD_JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
  }
}
