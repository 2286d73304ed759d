package dev.irsd.bridge;

import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Protocol;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** The host's verdict on a board's INFO. */
sealed interface Greeting {
  /** The board is the configured one. */
  record Accepted(Identity identity, int lastSequence) implements Greeting {}

  /** The board must not be driven. */
  record Refused(String cause) implements Greeting {}

  static Greeting judge(ByteBuffer info, BoardSpec spec, ModeTable table) {
    if (info.hasRemaining()) {
      int version = Byte.toUnsignedInt(info.get());
      if (version != Protocol.VERSION) {
        return mismatch("protocol version", version, Protocol.VERSION);
      }
    }
    if (info.remaining() < Identity.BYTES + Integer.BYTES) {
      return new Refused("its answer to the handshake is too short");
    }
    Identity board = Identity.read(info);
    long wantedId = spec.boardId().orElse(board.boardId());
    if (board.boardId() != wantedId) {
      return mismatch(
          "board id", Long.toUnsignedString(board.boardId()), Long.toUnsignedString(wantedId));
    }
    if (board.fingerprint() != table.fingerprint()) {
      return mismatch(
          "codebook fingerprint",
          HexFormat.of().toHexDigits(board.fingerprint()),
          HexFormat.of().toHexDigits(table.fingerprint()));
    }
    if (board.modeCount() != table.modeCount()) {
      return mismatch("mode count", board.modeCount(), table.modeCount());
    }
    if (board.tiles() != spec.tiles().size()) {
      return mismatch("tile count", board.tiles(), spec.tiles().size());
    }
    return new Accepted(board, info.getInt());
  }

  private static Refused mismatch(String what, Object found, Object wanted) {
    return new Refused("wrong " + what + ": the board has " + found + ", expected " + wanted);
  }
}
