package dev.irsd.bridge.wire;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Finds frames in a stream of bytes. Each zero byte starts it afresh. For one thread. */
public final class FrameDecoder {
  private final byte[] stuffed = new byte[1 + Protocol.MAX_FRAME_BYTES];
  private int length;
  private boolean overflowed;
  private long damagedFrames;

  /** Returns the frame that this byte completes, if it is intact. */
  public @Nullable Frame accept(byte next) {
    if (next != 0) {
      if (length < stuffed.length) {
        stuffed[length++] = next;
      } else {
        overflowed = true;
      }
      return null;
    }
    if (length == 0) {
      return null;
    }
    Frame frame = !overflowed && unstuff() ? parse() : null;
    if (frame == null) {
      damagedFrames++;
    }
    length = 0;
    overflowed = false;
    return frame;
  }

  public boolean isInFrame() {
    return length > 0;
  }

  public long damagedFrames() {
    return damagedFrames;
  }

  private boolean unstuff() {
    int code = 0;
    while (code < length) {
      int distance = Byte.toUnsignedInt(stuffed[code]);
      stuffed[code] = 0;
      code += distance;
    }
    return code == length;
  }

  private @Nullable Frame parse() {
    int checked = length - 1 - Frame.CRC_BYTES;
    if (checked < Frame.HEADER_BYTES) {
      return null;
    }
    ByteBuffer plain = Bodies.wrap(stuffed).position(1);
    if (plain.getInt(1 + checked) != Frame.crcOf(stuffed, 1, checked)) {
      return null;
    }
    int type = Byte.toUnsignedInt(plain.get());
    int sequence = plain.getInt();
    int bootId = plain.getInt();
    byte[] body = new byte[checked - Frame.HEADER_BYTES];
    plain.get(body);
    return new Frame(type, sequence, bootId, body);
  }
}
