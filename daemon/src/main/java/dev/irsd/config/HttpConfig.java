package dev.irsd.config;

import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.Limits;
import java.util.List;

/**
 * Where the dashboard and the metrics are served.
 *
 * @param port 0 for any free port
 * @param allowedHosts further names by which browsers may call the daemon
 */
public record HttpConfig(boolean enabled, String host, int port, List<String> allowedHosts) {
  public static final int DEFAULT_PORT = 8050;

  static final TomlSchema SCHEMA = TomlSchema.of("enabled", "host", "port", "allowed_hosts");

  public HttpConfig {
    GrpcConfig.checkHost("host", host);
    Limits.checkRange("port", port, 0, 65535);
    allowedHosts = List.copyOf(allowedHosts);
    allowedHosts.forEach(name -> GrpcConfig.checkHost("allowed_hosts", name));
  }

  /** A daemon that takes any gRPC port is one of several, so it takes any port here too. */
  static HttpConfig beside(GrpcConfig grpc) {
    return new HttpConfig(
        true, GrpcConfig.DEFAULT.host(), grpc.port() == 0 ? 0 : DEFAULT_PORT, List.of());
  }

  static HttpConfig read(TomlSection table, HttpConfig base) {
    return table.build(
        () ->
            new HttpConfig(
                table.flag("enabled").orElse(base.enabled),
                table.text("host").orElse(base.host),
                table.integer("port").orElse(base.port),
                table.texts("allowed_hosts").orElse(base.allowedHosts)));
  }

  void write(TomlWriter out) {
    out.flag("enabled", enabled)
        .text("host", host)
        .integer("port", port)
        .texts("allowed_hosts", allowedHosts);
  }
}
