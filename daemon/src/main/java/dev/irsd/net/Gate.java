package dev.irsd.net;

import dev.irsd.log.internal.ThrottledLog;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Who may come in, for gRPC and HTTP alike. Thread-safe. */
public final class Gate {
  public static final String REFUSAL = "the token is missing or wrong";

  private final @Nullable Tls tls;
  private final ThrottledLog refusals =
      new ThrottledLog(System::nanoTime, LoggerFactory.getLogger(Gate.class)::warn);
  private volatile @Nullable Token token;

  public Gate(@Nullable Token token, @Nullable Tls tls) {
    this.token = token;
    this.tls = tls;
  }

  public static Gate open() {
    return new Gate(null, null);
  }

  public @Nullable Tls tls() {
    return tls;
  }

  /** For the daemon's own calls. */
  public Passport passport() {
    return new Passport(token, tls == null ? null : tls.ownClient());
  }

  /** Calls that are open stay open. */
  public void changeToken(@Nullable Token changed) {
    token = changed;
  }

  public boolean admits(@Nullable String authorization, @Nullable SocketAddress client) {
    Token wanted = token;
    if (wanted == null || (authorization != null && wanted.isIn(authorization))) {
      return true;
    }
    refusals.log(() -> "refused " + Addresses.describe(client) + ": " + REFUSAL);
    return false;
  }
}
