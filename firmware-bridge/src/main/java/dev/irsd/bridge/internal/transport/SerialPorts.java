package dev.irsd.bridge.internal.transport;

import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.Transport;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The machine's serial ports, and those on the network. */
public final class SerialPorts implements PortAccess {
  @Override
  public List<String> find(String name) {
    if (TcpAddress.isMeant(name)) {
      return List.of(name);
    }
    if (name.contains("*")) {
      return matching(new File(name).getAbsoluteFile());
    }
    File path = new File(name);
    boolean exists = path.exists() || (path.getParent() == null && new File("/dev", name).exists());
    return exists ? List.of(name) : List.of();
  }

  @Override
  public Transport open(String port, int baud) throws IOException {
    return open(port, baud, false);
  }

  @Override
  public Transport open(String port, int baud, BoardDriver driver) throws IOException {
    return open(port, baud, driver.isNetworked());
  }

  private static Transport open(String port, int baud, boolean isOwnServer) throws IOException {
    Optional<String> fault = TcpAddress.fault(port);
    if (fault.isPresent()) {
      throw new IOException("the port " + fault.get());
    }
    Optional<TcpAddress> address = TcpAddress.parse(port);
    return address.isPresent()
        ? TcpTransport.open(address.get(), isOwnServer)
        : SerialTransport.open(port, baud);
  }

  private static List<String> matching(File pattern) {
    String regex = Pattern.quote(pattern.getName()).replace("*", "\\E.*\\Q");
    File[] found = pattern.getParentFile().listFiles((folder, name) -> name.matches(regex));
    return found == null ? List.of() : Arrays.stream(found).map(File::getPath).sorted().toList();
  }
}
