package dev.irsd.sim.board;

/** A simulated board's end of its connection to the host. For one thread. */
interface Cable extends AutoCloseable {
  /** What a config would give as the board's {@code port}. */
  String address();

  /** Returns how many bytes came within the time. */
  int read(byte[] into, int timeoutMs);

  /** Like a UART, loses what the host has no room for. */
  void write(byte[] bytes);

  @Override
  void close();
}
