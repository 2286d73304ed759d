package dev.irsd.net;

import com.google.common.io.BaseEncoding;
import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;

/** The shared secret. No message and no {@code toString} shows any of it. */
public final class Token {
  private static final int MAX_FILE_BYTES = 4096;

  private final String secret;

  private Token(String secret) {
    this.secret = secret;
  }

  public static Token read(Path file) {
    return of(file.toString(), TextFiles.read(file, MAX_FILE_BYTES));
  }

  public static Token of(String place, String written) {
    String secret = written.strip();
    if (!secret.matches("[!-~]{16,512}")) {
      throw new InvalidInputException(
          place,
          "must hold one token of 16 to 512 ASCII characters, without spaces; `openssl rand -hex 16` makes one");
    }
    return new Token(secret);
  }

  /** The value of an Authorization header. */
  public String bearer() {
    return "Bearer " + secret;
  }

  /** Takes a bearer token, or a browser's Basic credentials with the token as the password. */
  boolean isIn(String authorization) {
    String[] parts = authorization.strip().split(" +", 2);
    if (parts.length < 2) {
      return false;
    }
    if (parts[0].equalsIgnoreCase("Basic") && BaseEncoding.base64().canDecode(parts[1])) {
      String pair = new String(BaseEncoding.base64().decode(parts[1]), StandardCharsets.UTF_8);
      return is(pair.substring(pair.indexOf(':') + 1));
    }
    return parts[0].equalsIgnoreCase("Bearer") && is(parts[1]);
  }

  private boolean is(String given) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
  }
}
