package dev.irsd.bridge.driver;

import java.io.IOException;

/** An open byte stream to a board. One thread reads; any may write or close. */
public interface Transport extends AutoCloseable {
  /** Waits about 100 ms at most, and returns how many bytes came. */
  int read(byte[] into) throws IOException;

  /** Blocks only while the system's buffer is full; then only {@link #close} frees it. */
  void write(byte[] bytes) throws IOException;

  @Override
  void close();
}
