package dev.irsd.net;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hosts and ports as text. Nothing here asks a name server. */
public final class Addresses {
  private Addresses() {}

  public static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  public static String describe(@Nullable SocketAddress address) {
    return address instanceof InetSocketAddress inet
        ? HostAndPort.fromParts(inet.getHostString(), inet.getPort()).toString()
        : String.valueOf(address);
  }

  /** Empty for a name. */
  public static Optional<InetAddress> literal(String host) {
    String bare = host.replaceAll("^\\[|\\]$|%.*", "");
    return InetAddresses.isInetAddress(bare)
        ? Optional.of(InetAddresses.forString(bare))
        : Optional.empty();
  }

  public static boolean isLoopback(String host) {
    return host.equalsIgnoreCase("localhost")
        || literal(host).filter(InetAddress::isLoopbackAddress).isPresent();
  }

  /** Where a client on this machine finds a server that listens on the given host. */
  public static String reachable(String host) {
    return literal(host).filter(InetAddress::isAnyLocalAddress).isPresent() ? "127.0.0.1" : host;
  }

  public static IOException cannotListen(InetSocketAddress address, String key, Throwable fault) {
    String cause =
        address.isUnresolved() ? "unknown host" : Throwables.getRootCause(fault).getMessage();
    return new IOException(
        "cannot listen on " + describe(address) + " ([" + key + "] in the config): " + cause,
        fault);
  }
}
