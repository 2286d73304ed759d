package dev.irsd.recording;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import dev.irsd.model.InvalidInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import java.util.zip.CRC32;

/**
 * Scans a recording from its start, so that it needs no footer. It gives only messages of chunks
 * whose CRC holds. A file that merely stops is cut; any other fault is damage, and is thrown.
 */
final class McapReader {
  /** The largest frame or codebook, and a chunk's usual load. */
  private static final long MAX_RECORD_BYTES = 160 << 20;

  private final String name;
  private final InputStream in;
  private final CRC32 crc = new CRC32();
  private long position;
  private long recordAt;

  /** Sees each message, with its time since 1970. */
  @FunctionalInterface
  interface Listener {
    void message(long timeNs, Message message) throws IOException;
  }

  McapReader(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /** Returns the byte at which the readable part of a cut file ends; empty for a whole file. */
  OptionalLong read(Listener listener) throws IOException {
    try {
      readOpening();
      boolean more = true;
      while (more) {
        more = readRecord(listener);
      }
      return checkSummary() ? OptionalLong.empty() : OptionalLong.of(recordAt);
    } catch (EOFException cut) {
      return OptionalLong.of(recordAt);
    }
  }

  IOException damage(String cause) {
    return new IOException(name + ": damaged in the record at byte " + recordAt + ": " + cause);
  }

  private void readOpening() throws IOException {
    ByteString found = ByteString.copyFrom(in.readNBytes(Mcap.OPENING.size()));
    if (!Mcap.OPENING.startsWith(found)) {
      throw new InvalidInputException(
          name,
          found.startsWith(Mcap.MAGIC)
              ? "is MCAP, but not as irsd wrote it"
              : "is not a recording");
    }
    Mcap.update(crc, found);
    position = found.size();
  }

  private boolean readRecord(Listener listener) throws IOException {
    recordAt = position;
    long crcBefore = crc.getValue();
    int opcode = take(1).get();
    if (opcode == 0) {
      throw zerosOrDamage();
    }
    long length = take(Long.BYTES).getLong();
    check(length >= 0 && length <= MAX_RECORD_BYTES, "its length is impossible");

    // Each length is stated twice, which tells a damaged one from a record that was cut.
    switch (opcode) {
      case Mcap.CHUNK -> readChunk(length, listener);
      case Mcap.MESSAGE_INDEX -> {
        check(take(6).getInt(2) == length - 6 && length >= 6, "its lengths disagree");
        take(length - 6);
      }
      case Mcap.DATA_END -> {
        check(length == Integer.BYTES, "its length is impossible");
        check(take(length).getInt() == (int) crcBefore, "the CRC of all that precedes it fails");
      }
      default -> throw damage("its kind is unknown");
    }
    return opcode != Mcap.DATA_END;
  }

  /** A scan needs nothing from the summary, so it is only checked. Returns false if it is cut. */
  private boolean checkSummary() throws IOException {
    recordAt = position;
    ByteString rest = ByteString.copyFrom(in.readNBytes((int) MAX_RECORD_BYTES));
    ByteString footer = new Mcap.Fields().u64(position).u64(0).u32(0).asRecord(Mcap.FOOTER);
    int crcAt = rest.size() - Mcap.MAGIC.size() - Integer.BYTES;
    boolean hasFooter =
        crcAt >= 0
            && rest.substring(0, crcAt)
                .endsWith(footer.substring(0, footer.size() - Integer.BYTES));
    if (!hasFooter && !rest.endsWith(Mcap.MAGIC)) {
      return false;
    }
    check(
        hasFooter
            && rest.substring(crcAt)
                .equals(
                    new Mcap.Fields()
                        .u32(Mcap.crcOf(rest.substring(0, crcAt)))
                        .raw(Mcap.MAGIC)
                        .bytes()),
        "the summary's CRC fails");
    return true;
  }

  private void readChunk(long length, Listener listener) throws IOException {
    ByteBuffer head = take(Mcap.CHUNK_HEAD_BYTES);
    long size = length - Mcap.CHUNK_HEAD_BYTES;
    check(
        size >= 0 && head.getLong(16) == size && head.getLong(32) == size, "its lengths disagree");
    ByteBuffer records = take(size);
    CRC32 own = new CRC32();
    own.update(records.duplicate());
    check((int) own.getValue() == head.getInt(24), "its CRC fails");
    while (records.hasRemaining()) {
      check(records.remaining() >= Mcap.PREFIX_BYTES, "it ends inside a message");
      int opcode = records.get();
      long inner = records.getLong();
      check(inner >= 0 && inner <= records.remaining(), "it ends inside a message");
      if (opcode == Mcap.MESSAGE) {
        readMessage(
            records.slice(records.position(), (int) inner).order(ByteOrder.LITTLE_ENDIAN),
            listener);
      }
      records.position(records.position() + (int) inner);
    }
  }

  /** Skips a channel that a later version may add. */
  private void readMessage(ByteBuffer content, Listener listener) throws IOException {
    check(content.remaining() >= Mcap.MESSAGE_HEAD_BYTES, "a message is too short");
    for (Topic topic : Topic.values()) {
      if (topic.id == content.getShort(0)) {
        try {
          listener.message(
              content.getLong(6),
              topic
                  .prototype
                  .getParserForType()
                  .parseFrom(content.position(Mcap.MESSAGE_HEAD_BYTES)));
        } catch (InvalidProtocolBufferException fault) {
          throw damage("a message is not valid protobuf");
        }
      }
    }
  }

  /** After a power cut, a file system may leave zeros where the last writes were to go. */
  private IOException zerosOrDamage() throws IOException {
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next != 0) {
        return damage("its kind is unknown");
      }
    }
    return new EOFException();
  }

  private void check(boolean holds, String cause) throws IOException {
    if (!holds) {
      throw damage(cause);
    }
  }

  private ByteBuffer take(long count) throws IOException {
    byte[] bytes = in.readNBytes((int) count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    crc.update(bytes);
    position += count;
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
