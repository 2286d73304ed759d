package dev.irsd.bridge;

import com.fazecast.jSerialComm.SerialPort;
import dev.irsd.bridge.internal.transport.UsbBridges;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;

/** What the system knows of its serial ports, without opening any. */
public final class Ports {

  private Ports() {}

  /** A port. Its USB id is empty if it has none. */
  public record Found(String path, String description, String usbId, String serialNumber) {}

  public static List<Found> list() {
    return Arrays.stream(SerialPort.getCommPorts())
        .map(
            port ->
                new Found(
                    port.getSystemPortPath(),
                    port.getDescriptivePortName(),
                    port.getVendorID() <= 0
                        ? ""
                        : String.format("%04x:%04x", port.getVendorID(), port.getProductID()),
                    port.getSerialNumber()))
        .sorted(Comparator.comparing(Found::path))
        .toList();
  }

  /** How long an FTDI bridge holds back a short reply; empty for other ports. */
  public static OptionalInt latencyTimerMs(String port) {
    return UsbBridges.SYSTEM.latencyTimerMs(port);
  }

  /** Loads the native library now, which otherwise happens with the first port. */
  public static void loadLibrary() {
    SerialPort.getVersion();
  }
}
