package dev.irsd.bridge.internal.transport;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.irsd.bridge.driver.Transport;
import java.io.File;
import java.io.IOException;

/** A serial port at 8N1 without flow control. */
final class SerialTransport implements Transport {
  private static final int READ_TIMEOUT_MS = 100;

  private final SerialPort port;

  private SerialTransport(SerialPort port) {
    this.port = port;
  }

  static Transport open(String name, int baud) throws IOException {
    SerialPort port = find(name);
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
    if (!port.openPort()) {
      throw new IOException("cannot open the port: " + cause(port.getLastErrorCode(), name));
    }
    port.flushIOBuffers();
    return new SerialTransport(port);
  }

  @Override
  public int read(byte[] into) throws IOException {
    int count = port.readBytes(into, into.length);
    if (count < 0) {
      throw new IOException("the port is gone");
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw new IOException("the port is gone");
    }
  }

  @Override
  public void close() {
    port.closePort();
  }

  private static SerialPort find(String name) throws IOException {
    // Given a missing path, the library would try the file of that name in /dev instead.
    File path = new File(name);
    if (path.getParent() != null && !path.exists()) {
      throw new IOException("no such port");
    }
    try {
      return SerialPort.getCommPort(path.exists() ? path.getCanonicalPath() : name);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("no such port", e);
    } catch (LinkageError e) {
      throw new IOException(
          "the serial library did not load; if the temporary folder is noexec, set"
              + " jSerialComm.library.path",
          e);
    }
  }

  private static String cause(int errno, String name) {
    return switch (errno) {
      // The library also says this of a port that it has open itself.
      case 2 -> new File(name).exists() ? "another board has it" : "it is missing";
      case 11, 16 -> "another program has it";
      case 13 -> "permission denied (is this user in the dialout group?)";
      case 21, 25 -> "it is not a serial port";
      default -> "system error " + errno;
    };
  }
}
