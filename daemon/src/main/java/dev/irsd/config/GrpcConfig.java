package dev.irsd.config;

import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;

/**
 * Where the daemon listens.
 *
 * @param port 0 for any free port
 */
public record GrpcConfig(String host, int port) {
  public static final GrpcConfig DEFAULT = new GrpcConfig("127.0.0.1", 50051);

  static final TomlSchema SCHEMA = TomlSchema.of("host", "port");

  public GrpcConfig {
    checkHost("host", host);
    Limits.checkRange("port", port, 0, 65535);
  }

  static GrpcConfig read(TomlSection table) {
    String host = table.text("host").orElse(DEFAULT.host);
    int port = table.integer("port").orElse(DEFAULT.port);
    return table.build(() -> new GrpcConfig(host, port));
  }

  void write(TomlWriter out) {
    out.text("host", host).integer("port", port);
  }

  static void checkHost(String key, String host) {
    boolean hasPort = host.matches("[^:]*:[^:]*|.*\\]:.*");
    if (hasPort || !host.matches("[\\w.:%\\[\\]-]+")) {
      throw new InvalidInputException(
          key, "must be an address or a host name alone, such as \"127.0.0.1\"");
    }
  }
}
