package dev.irsd.config;

import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.files.TomlWriter;
import dev.irsd.model.InvalidInputException;
import dev.irsd.net.Gate;
import dev.irsd.net.Passport;
import dev.irsd.net.Tls;
import dev.irsd.net.Token;
import io.netty.handler.ssl.SslContext;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files that guard the daemon. They are only named here, so a config never holds a secret.
 *
 * @param openToAll whether an address other than loopback may go without a token
 */
public record AccessConfig(
    @Nullable Path tokenFile, boolean openToAll, @Nullable Path certificate, @Nullable Path key) {
  public static final AccessConfig NONE = new AccessConfig(null, false, null, null);

  static final TomlSchema SCHEMA =
      TomlSchema.of("token_file", "open_to_all", "tls_certificate", "tls_key");

  public AccessConfig {
    if ((certificate == null) != (key == null)) {
      throw new InvalidInputException(
          key == null ? "tls_key" : "tls_certificate",
          "is missing; TLS needs a certificate and its key");
    }
    if (openToAll && tokenFile != null) {
      throw new InvalidInputException("open_to_all", "cannot be true beside a token_file");
    }
  }

  /** Reads the files that the daemon needs. */
  public Gate gate() {
    return new Gate(
        token(), certificate == null || key == null ? null : Tls.read(certificate, key));
  }

  /** Reads the files that a client on the daemon's machine needs. */
  public Passport passport() {
    return new Passport(token(), trust());
  }

  public @Nullable SslContext trust() {
    return certificate == null ? null : Tls.trustingOnly(certificate);
  }

  public @Nullable Token token() {
    return tokenFile == null ? null : Token.read(tokenFile);
  }

  static AccessConfig read(TomlSection table) {
    return table.build(
        () ->
            new AccessConfig(
                table.path("token_file").orElse(null),
                table.flag("open_to_all").orElse(false),
                table.path("tls_certificate").orElse(null),
                table.path("tls_key").orElse(null)));
  }

  void write(TomlWriter out) {
    if (tokenFile != null) {
      out.text("token_file", tokenFile.toString());
    }
    out.flag("open_to_all", openToAll);
    if (certificate != null && key != null) {
      out.text("tls_certificate", certificate.toString()).text("tls_key", key.toString());
    }
  }
}
