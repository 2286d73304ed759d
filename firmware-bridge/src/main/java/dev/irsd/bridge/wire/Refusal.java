package dev.irsd.bridge.wire;

import java.nio.ByteBuffer;
import java.util.Locale;

/** Why a board did not act on a command. */
public enum Refusal {
  UNKNOWN_TYPE(1),
  WRONG_BOOT(2),
  NOT_OPEN(3),
  STALE(4),
  BAD_LENGTH(5),
  BAD_MODE(6),
  NOT_STAGED(7),
  BAD_OFFSET(8),
  WRONG_VERSION(9),
  WRONG_BOARD(10),
  WRONG_CODEBOOK(11);

  private final int code;

  Refusal(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  /** Words for a NAK, also for a reason that this version does not know. */
  public static String explain(Frame nak) {
    ByteBuffer body = nak.body();
    return "it refused a command: "
        + describe(body.hasRemaining() ? Byte.toUnsignedInt(body.get()) : 0);
  }

  private static String describe(int code) {
    for (Refusal refusal : values()) {
      if (refusal.code == code) {
        return refusal.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      }
    }
    return "reason " + code;
  }
}
