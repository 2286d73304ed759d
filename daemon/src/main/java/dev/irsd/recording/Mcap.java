package dev.irsd.recording;

import com.google.common.primitives.Longs;
import com.google.protobuf.ByteString;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/**
 * The parts of the MCAP format that recordings use.
 *
 * <pre>
 * magic | Header | (Chunk, MessageIndex...)... | DataEnd | summary | Footer | magic
 * a record: opcode u8 | length u64 | content, all little-endian
 * </pre>
 */
final class Mcap {
  static final ByteString MAGIC =
      ByteString.copyFrom("\u0089MCAP0\r\n", StandardCharsets.ISO_8859_1);

  static final int HEADER = 0x01;
  static final int FOOTER = 0x02;
  static final int SCHEMA = 0x03;
  static final int CHANNEL = 0x04;
  static final int MESSAGE = 0x05;
  static final int CHUNK = 0x06;
  static final int MESSAGE_INDEX = 0x07;
  static final int CHUNK_INDEX = 0x08;
  static final int STATISTICS = 0x0B;
  static final int DATA_END = 0x0F;

  static final int PREFIX_BYTES = 9;

  /** Times, size, CRC, an empty compression name, and the size again. */
  static final int CHUNK_HEAD_BYTES = 40;

  /** Channel, sequence and two times. */
  static final int MESSAGE_HEAD_BYTES = 22;

  /** How each of our files begins: no profile, and our name as the library. */
  static final ByteString OPENING =
      MAGIC.concat(new Fields().text("").text("irsd").asRecord(HEADER));

  private Mcap() {}

  /** A record's content. Large parts are joined without being copied. */
  static final class Fields {
    private ByteString bytes = ByteString.EMPTY;

    Fields u16(int value) {
      return number(value, Short.BYTES);
    }

    Fields u32(long value) {
      return number(value, Integer.BYTES);
    }

    Fields u64(long value) {
      return number(value, Long.BYTES);
    }

    Fields text(String value) {
      return sized(ByteString.copyFromUtf8(value));
    }

    Fields sized(ByteString value) {
      return u32(value.size()).raw(value);
    }

    Fields raw(ByteString value) {
      bytes = bytes.concat(value);
      return this;
    }

    ByteString bytes() {
      return bytes;
    }

    ByteString asRecord(int opcode) {
      return new Fields().number(opcode, 1).u64(bytes.size()).raw(bytes).bytes;
    }

    private Fields number(long value, int width) {
      return raw(ByteString.copyFrom(Longs.toByteArray(Long.reverseBytes(value)), 0, width));
    }
  }

  static long crcOf(ByteString bytes) {
    CRC32 crc = new CRC32();
    update(crc, bytes);
    return crc.getValue();
  }

  static void update(CRC32 crc, ByteString bytes) {
    bytes.asReadOnlyByteBufferList().forEach(crc::update);
  }
}
