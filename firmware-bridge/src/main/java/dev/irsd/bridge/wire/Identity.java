package dev.irsd.bridge.wire;

import java.nio.ByteBuffer;

/**
 * What a board says of itself in INFO, after its version.
 *
 * @param patternBytes the size of a raw pattern for the whole board; 0 if it takes none
 */
public record Identity(long boardId, long fingerprint, int tiles, int modeCount, int patternBytes) {
  public static final int BYTES = 21;

  public static Identity read(ByteBuffer body) {
    return new Identity(
        body.getLong(),
        body.getLong(),
        Byte.toUnsignedInt(body.get()),
        Bodies.readU16(body),
        Bodies.readU16(body));
  }

  public void write(ByteBuffer body) {
    body.putLong(boardId).putLong(fingerprint).put((byte) tiles);
    body.putShort((short) modeCount).putShort((short) patternBytes);
  }
}
