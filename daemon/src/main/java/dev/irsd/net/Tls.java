package dev.irsd.net;

import com.google.common.hash.Hashing;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import io.grpc.netty.GrpcSslContexts;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.util.FingerprintTrustManagerFactory;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLException;

/** The daemon's certificate and key, and the ways in which a client can trust them. */
public record Tls(SslContext grpc, SslContext http, SslContext ownClient) {
  private static final int MAX_FILE_BYTES = 1 << 20;

  /** Both files are PEM. */
  public static Tls read(Path certificate, Path key) {
    SslContext ownClient = trustingOnly(certificate);
    try {
      return new Tls(
          GrpcSslContexts.forServer(pem(certificate), pem(key)).build(),
          SslContextBuilder.forServer(pem(certificate), pem(key)).build(),
          ownClient);
    } catch (SSLException | IllegalArgumentException fault) {
      throw fault instanceof InvalidInputException named
          ? named
          : new InvalidInputException(
              key.toString(),
              "is not an unencrypted PKCS#8 key in PEM; `openssl pkcs8 -topk8 -nocrypt` converts one");
    }
  }

  /** Accepts exactly this certificate, under whatever name the server is reached. */
  public static SslContext trustingOnly(Path certificate) {
    try {
      Certificate leaf =
          CertificateFactory.getInstance("X.509").generateCertificate(pem(certificate));
      String digest = Hashing.sha256().hashBytes(leaf.getEncoded()).toString();
      return GrpcSslContexts.forClient()
          .trustManager(
              FingerprintTrustManagerFactory.builder("SHA-256").fingerprints(digest).build())
          .build();
    } catch (GeneralSecurityException | SSLException fault) {
      throw new InvalidInputException(certificate.toString(), "is not a certificate in PEM");
    }
  }

  /**
   * Accepts what this authority, or self-signed certificate, vouches for under the server's name.
   */
  public static SslContext trustingAuthority(Path authority) {
    InputStream text = pem(authority);
    try {
      return GrpcSslContexts.forClient().trustManager(text).build();
    } catch (SSLException | IllegalArgumentException fault) {
      throw new InvalidInputException(authority.toString(), "is not a certificate in PEM");
    }
  }

  private static InputStream pem(Path file) {
    return new ByteArrayInputStream(
        TextFiles.read(file, MAX_FILE_BYTES).getBytes(StandardCharsets.UTF_8));
  }
}
