package dev.irsd.net;

import io.netty.handler.ssl.SslContext;
import org.jspecify.annotations.Nullable;

/** What a client brings to a daemon. Either part is null where the daemon does without it. */
public record Passport(@Nullable Token token, @Nullable SslContext tls) {
  public static final Passport NONE = new Passport(null, null);
}
