package dev.irsd.bridge.internal.transport;

import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.Transport;
import java.io.IOException;
import java.util.List;

/** Finds ports and opens them. */
public interface PortAccess {
  /** The ports that exist under a name, which may have stars in its last part. Opens none. */
  List<String> find(String name);

  Transport open(String port, int baud) throws IOException;

  /** The same, for a port whose kind of board is known. */
  default Transport open(String port, int baud, BoardDriver driver) throws IOException {
    return open(port, baud);
  }
}
