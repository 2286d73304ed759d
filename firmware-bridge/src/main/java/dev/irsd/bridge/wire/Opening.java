package dev.irsd.bridge.wire;

import java.nio.ByteBuffer;

/**
 * The body of OPEN: whom the host means to drive, and what the board does if the host falls silent.
 *
 * @param silenceMs after how long all tiles go to the safe mode, or {@link #HOLD}
 */
public record Opening(int version, long boardId, long fingerprint, int silenceMs, int safeMode) {
  public static final int BYTES = 21;
  public static final int HOLD = 0;

  public static Opening read(ByteBuffer body) {
    return new Opening(
        Byte.toUnsignedInt(body.get()),
        body.getLong(),
        body.getLong(),
        Bodies.readU16(body),
        Bodies.readU16(body));
  }

  public byte[] encode() {
    byte[] bytes = new byte[BYTES];
    ByteBuffer body = Bodies.wrap(bytes).put((byte) version);
    body.putLong(boardId).putLong(fingerprint);
    body.putShort((short) silenceMs).putShort((short) safeMode);
    return bytes;
  }
}
