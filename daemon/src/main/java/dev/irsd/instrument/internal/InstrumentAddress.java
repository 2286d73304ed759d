package dev.irsd.instrument.internal;

import com.google.common.net.HostAndPort;
import dev.irsd.model.InvalidInputException;
import dev.irsd.net.Addresses;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an instrument's address in the forms that labs write. */
final class InstrumentAddress {
  private static final int SCPI_PORT = 5025;
  private static final Pattern VISA_SOCKET = Pattern.compile("(?i)TCPIP\\d*::(.+)::(\\d+)::SOCKET");
  private static final Pattern OTHER_VISA = Pattern.compile("(?i)(TCPIP|GPIB|USB|ASRL).*::.*");

  private InstrumentAddress() {}

  static HostAndPort parse(String key, String written) {
    String text = written.strip().replaceFirst("(?i)^tcp://", "");
    Matcher visa = VISA_SOCKET.matcher(text);
    if (visa.matches()) {
      text = visa.group(1) + ":" + visa.group(2);
    } else if (OTHER_VISA.matcher(text).matches()) {
      throw new InvalidInputException(
          key,
          ScpiMessage.quote(written)
              + " is not a raw socket, which is all that irsd speaks;"
              + " write HOST:5025 or TCPIP::HOST::5025::SOCKET");
    }
    HostAndPort address;
    try {
      address = HostAndPort.fromString(text).withDefaultPort(SCPI_PORT);
    } catch (IllegalArgumentException malformed) {
      throw malformed(key, written);
    }
    String host = address.getHost();
    boolean isHost =
        host.contains(":") ? Addresses.literal(host).isPresent() : host.matches("[\\w.-]+");
    if (!isHost || address.getPort() == 0) {
      throw malformed(key, written);
    }
    return address;
  }

  private static InvalidInputException malformed(String key, String written) {
    return new InvalidInputException(
        key,
        "must be HOST or HOST:PORT, with a port from 1 to 65535, not "
            + ScpiMessage.quote(written));
  }
}
