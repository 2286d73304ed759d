package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Protocol;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;

/** The host's verdict on a board's INFO. */
sealed interface Greeting {
  /** The board is the configured one. */
  record Accepted(Identity identity, int lastSequence) implements Greeting {}

  /** The board must not be driven. */
  record Refused(String cause) implements Greeting {}

  /** Reads past the version, and says why the rest cannot be read, if that is so. */
  static Optional<String> checkVersion(ByteBuffer info) {
    int version = info.hasRemaining() ? Byte.toUnsignedInt(info.get()) : Protocol.VERSION;
    if (version != Protocol.VERSION) {
      return Optional.of(mismatch("protocol version", version, Protocol.VERSION).cause());
    }
    return info.remaining() < Identity.BYTES + Integer.BYTES
        ? Optional.of("its answer to the handshake is too short")
        : Optional.empty();
  }

  static Greeting judge(ByteBuffer info, BoardSpec spec, Identity wanted) {
    Optional<String> unreadable = checkVersion(info);
    if (unreadable.isPresent()) {
      return new Refused(unreadable.get());
    }
    Identity board = Identity.read(info);
    long wantedId = spec.boardId().orElse(board.boardId());
    if (board.boardId() != wantedId) {
      return mismatch(
          "board id", Long.toUnsignedString(board.boardId()), Long.toUnsignedString(wantedId));
    }
    if (board.fingerprint() != wanted.fingerprint()) {
      return mismatch(
          "codebook fingerprint",
          HexFormat.of().toHexDigits(board.fingerprint()),
          HexFormat.of().toHexDigits(wanted.fingerprint()));
    }
    if (board.modeCount() != wanted.modeCount()) {
      return mismatch("mode count", board.modeCount(), wanted.modeCount());
    }
    if (board.tiles() != wanted.tiles()) {
      return mismatch("tile count", board.tiles(), wanted.tiles());
    }
    if (spec.flashed().isPresent() && board.patternBytes() != wanted.patternBytes()) {
      return mismatch(
          "size of a raw pattern", board.patternBytes() + " bytes", wanted.patternBytes());
    }
    return new Accepted(board, info.getInt());
  }

  private static Refused mismatch(String what, Object found, Object wanted) {
    return new Refused("wrong " + what + ": the board has " + found + ", expected " + wanted);
  }
}
