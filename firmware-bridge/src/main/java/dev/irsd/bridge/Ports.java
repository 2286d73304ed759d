package dev.irsd.bridge;

import com.fazecast.jSerialComm.SerialPort;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** What the system knows of its serial ports, without opening any. */
public final class Ports {
  private static final Path USB_SERIAL = Path.of("/sys/bus/usb-serial/devices");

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
    return latencyTimerMs(port, USB_SERIAL);
  }

  static OptionalInt latencyTimerMs(String port, Path devices) {
    try {
      Path timer =
          devices.resolve(Path.of(port).toRealPath().getFileName()).resolve("latency_timer");
      return OptionalInt.of(Integer.parseInt(Files.readString(timer).strip()));
    } catch (IOException | IllegalArgumentException notFtdi) {
      return OptionalInt.empty();
    }
  }

  /** The devices whose names fit a path with stars in its last part. */
  static List<String> matching(String wildcard) {
    File pattern = new File(wildcard).getAbsoluteFile();
    String regex = Pattern.quote(pattern.getName()).replace("*", "\\E.*\\Q");
    File[] found = pattern.getParentFile().listFiles((folder, name) -> name.matches(regex));
    return found == null ? List.of() : Arrays.stream(found).map(File::getPath).sorted().toList();
  }

  /** Loads the native library now, which otherwise happens with the first port. */
  public static void loadLibrary() {
    SerialPort.getVersion();
  }
}
