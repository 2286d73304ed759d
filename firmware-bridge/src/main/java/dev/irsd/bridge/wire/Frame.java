package dev.irsd.bridge.wire;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/**
 * One message. Immutable.
 *
 * <pre>
 * 00 COBS( type u8 | sequence u32 | boot id u32 | body | CRC-32 u32 ) 00
 * </pre>
 */
public final class Frame {
  static final int HEADER_BYTES = 9;
  static final int CRC_BYTES = 4;

  /** What a frame takes on the wire beside its body: with one COBS code and two delimiters. */
  public static final int OVERHEAD_BYTES = HEADER_BYTES + CRC_BYTES + 3;

  private final int type;
  private final int sequence;
  private final int bootId;
  private final byte[] body;

  public Frame(int type, int sequence, int bootId, byte... body) {
    if (HEADER_BYTES + body.length + CRC_BYTES > Protocol.MAX_FRAME_BYTES) {
      throw new IllegalArgumentException("a body of " + body.length + " bytes is too long");
    }
    this.type = type;
    this.sequence = sequence;
    this.bootId = bootId;
    this.body = body.clone();
  }

  public int type() {
    return type;
  }

  public int sequence() {
    return sequence;
  }

  public int bootId() {
    return bootId;
  }

  /** A new little-endian reader at the body's start. */
  public ByteBuffer body() {
    return Bodies.wrap(body.clone());
  }

  public int crc() {
    return Bodies.wrap(withCrc()).getInt(HEADER_BYTES + body.length);
  }

  /** The bytes to send. A frame is under 254 bytes, so each COBS code stands for a zero. */
  public byte[] encode() {
    byte[] plain = withCrc();
    byte[] wire = new byte[OVERHEAD_BYTES + body.length];
    System.arraycopy(plain, 0, wire, 2, plain.length);
    int nextZero = wire.length - 1;
    for (int i = nextZero - 1; i >= 1; i--) {
      if (wire[i] == 0) {
        wire[i] = (byte) (nextZero - i);
        nextZero = i;
      }
    }
    return wire;
  }

  static int crcOf(byte[] bytes, int offset, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }

  private byte[] withCrc() {
    byte[] plain = new byte[HEADER_BYTES + body.length + CRC_BYTES];
    ByteBuffer writer = Bodies.wrap(plain);
    writer.put((byte) type).putInt(sequence).putInt(bootId).put(body);
    writer.putInt(crcOf(plain, 0, writer.position()));
    return plain;
  }
}
