package dev.irsd.bridge.internal.transport;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A port of the form {@code tcp://HOST:PORT}, with an IPv6 host in brackets. */
public record TcpAddress(String host, int port) {
  private static final Pattern SCHEME = Pattern.compile("(?i)\\s*(tcp:|[a-z0-9]+://).*");
  private static final Pattern FORM =
      Pattern.compile("(?i)tcp://(?:([\\w.-]+)|\\[([0-9a-f:.]+(?:%[\\w.-]+)?)]):(\\d{1,5})/?");
  private static final int HIGHEST_PORT = 65_535;

  /** Whether a port is meant as an address, rightly spelt or not, and so is no device. */
  public static boolean isMeant(String port) {
    return SCHEME.matcher(port).matches();
  }

  /** Empty for a device, and for an address that {@link #fault} refuses. */
  public static Optional<TcpAddress> parse(String port) {
    Matcher parts = FORM.matcher(port);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int number = Integer.parseInt(parts.group(3));
    String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
    return number < 1 || number > HIGHEST_PORT
        ? Optional.empty()
        : Optional.of(new TcpAddress(host, number));
  }

  /** What is wrong with a port that is meant as an address. */
  public static Optional<String> fault(String port) {
    return isMeant(port) && parse(port).isEmpty()
        ? Optional.of("must be a device, or tcp://HOST:PORT with a port from 1 to " + HIGHEST_PORT)
        : Optional.empty();
  }

  @Override
  public String toString() {
    return "tcp://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
