package dev.irsd.bridge.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Little-endian bodies of frames. */
public final class Bodies {
  private Bodies() {}

  public static byte[] ofU32(int value) {
    byte[] bytes = new byte[Integer.BYTES];
    wrap(bytes).putInt(value);
    return bytes;
  }

  public static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public static byte[] ofModes(int[] modes) {
    byte[] bytes = new byte[Short.BYTES * modes.length];
    ByteBuffer body = wrap(bytes);
    for (int mode : modes) {
      body.putShort((short) mode);
    }
    return bytes;
  }

  /** Reads the rest of a body as one mode for each tile. */
  public static int[] readModes(ByteBuffer body) {
    int[] modes = new int[body.remaining() / Short.BYTES];
    for (int tile = 0; tile < modes.length; tile++) {
      modes[tile] = readU16(body);
    }
    return modes;
  }

  public static int readU16(ByteBuffer body) {
    return Short.toUnsignedInt(body.getShort());
  }
}
