package dev.irsd.bridge;

import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.internal.transport.SerialPorts;
import java.io.IOException;
import java.util.Map;

/** One board, driven by hand for bring-up. Every call waits until the board has confirmed it. */
public interface BoardConsole extends AutoCloseable {
  /** Opens the port and greets the board. */
  static BoardConsole open(String port, BoardProtocol protocol, int baud) throws IOException {
    return open(port, protocol.driver(), baud);
  }

  /** Opens the port and greets the board. */
  static BoardConsole open(String port, BoardDriver driver, int baud) throws IOException {
    Transport transport = new SerialPorts().open(port, baud, driver);
    try {
      return driver.console(transport, baud);
    } catch (IOException | RuntimeException fault) {
      transport.close();
      throw fault;
    }
  }

  /** What the board says of itself, in order. */
  Map<String, String> describe() throws IOException;

  /** One round trip that changes nothing. */
  void ping() throws IOException;

  /** The size of a raw pattern; 0 if the board takes none. */
  int patternBytes();

  void setPattern(byte[] pattern) throws IOException;

  /** Throws {@link IllegalArgumentException} for modes that the board does not have. */
  void setModes(int... modes) throws IOException;

  @Override
  void close();
}
