package dev.irsd.config;

import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.InvalidInputException;
import dev.irsd.net.Addresses;
import java.net.InetSocketAddress;

/** Where the daemon listens, and who may come in. */
public record NetworkConfig(GrpcConfig grpc, HttpConfig http, AccessConfig access) {
  public static final NetworkConfig DEFAULT = of(GrpcConfig.DEFAULT);
  public static final NetworkConfig ANY_LOOPBACK_PORTS =
      of(new GrpcConfig(GrpcConfig.DEFAULT.host(), 0));

  private static NetworkConfig of(GrpcConfig grpc) {
    return new NetworkConfig(grpc, HttpConfig.beside(grpc), AccessConfig.NONE);
  }

  /** The gRPC address for a client on the daemon's machine. */
  public InetSocketAddress clientAddress() {
    if (grpc.port() == 0) {
      throw new InvalidInputException(
          "grpc.port",
          "is 0, so the config does not say where the daemon listens; give it a fixed port");
    }
    return new InetSocketAddress(Addresses.reachable(grpc.host()), grpc.port());
  }

  static NetworkConfig read(TomlSection root) {
    GrpcConfig grpc = GrpcConfig.read(root.table("grpc"));
    HttpConfig http = HttpConfig.read(root.table("http"), HttpConfig.beside(grpc));
    AccessConfig access = AccessConfig.read(root.table("access"));
    checkGuarded(root.table("grpc"), grpc.host(), access);
    if (http.enabled()) {
      checkGuarded(root.table("http"), http.host(), access);
    }
    return new NetworkConfig(grpc, http, access);
  }

  void write(TomlWriter out) {
    grpc.write(out.table("grpc"));
    http.write(out.table("http"));
    access.write(out.table("access"));
  }

  private static void checkGuarded(TomlSection table, String host, AccessConfig access) {
    if (!Addresses.isLoopback(host) && access.tokenFile() == null && !access.openToAll()) {
      throw table.fault(
          "host", "is not loopback, so [access] needs a token_file, or open_to_all = true");
    }
  }
}
