package dev.irsd.bridge.internal.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.Set;

/** What the system knows of the chip between a port and its board. */
public record UsbBridges(Path sys) {
  public static final UsbBridges SYSTEM = new UsbBridges(Path.of("/sys"));

  /** The bridge of an Uno or a Mega passes a short reply on only when its timer runs out. */
  public static final long UNO_DELAY_NS = 4_000_000;

  private static final Set<String> UNO_VENDORS = Set.of("2341", "2a03");
  private static final Set<String> UNO_PRODUCTS = Set.of("0001", "0010", "0042", "0043", "0243");

  /** How long an FTDI bridge holds back a short reply; empty for other ports. */
  public OptionalInt latencyTimerMs(String port) {
    String timer = read("bus/usb-serial/devices", port, "latency_timer");
    return timer.matches("\\d{1,9}")
        ? OptionalInt.of(Integer.parseInt(timer))
        : OptionalInt.empty();
  }

  public boolean isUno(String port) {
    return UNO_VENDORS.contains(read("class/tty", port, "device/../idVendor"))
        && UNO_PRODUCTS.contains(read("class/tty", port, "device/../idProduct"));
  }

  private String read(String folder, String port, String file) {
    try {
      Path device = Path.of(port).toRealPath().getFileName();
      return Files.readString(sys.resolve(folder).resolve(device).resolve(file)).strip();
    } catch (IOException | IllegalArgumentException otherKindOfPort) {
      return "";
    }
  }
}
