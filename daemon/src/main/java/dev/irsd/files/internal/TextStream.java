package dev.irsd.files.internal;

import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a user's text of any length: UTF-8 or UTF-16, with or without a byte-order mark. Every
 * line end becomes LF. The stream is left open.
 */
public class TextStream extends Reader {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int BLOCK_SIZE = 1 << 16;

  private final String name;
  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK_SIZE);
  private final CharBuffer text = CharBuffer.allocate(BLOCK_SIZE).flip();
  private @Nullable CharsetDecoder decoder;
  private boolean hasEnded;
  private char previous = '\n';
  private long line = 1;

  /** Errors call the stream by the given name. */
  public TextStream(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!text.hasRemaining()) {
      if (hasEnded) {
        return -1;
      }
      decodeBlock();
    }
    int count = Math.min(length, text.remaining());
    text.get(into, offset, count);
    return count;
  }

  @Override
  public void close() {}

  private void decodeBlock() throws IOException {
    int filled =
        bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    hasEnded = filled < BLOCK_SIZE;
    bytes.position(0).limit(filled);
    if (decoder == null) {
      decoder = charsetOf(bytes).newDecoder();
    }
    boolean isMalformed = decoder.decode(bytes, text.clear(), hasEnded).isError();
    bytes.compact();
    if (!tidy() || isMalformed) {
      throw new InvalidInputException(
          name + ":" + line, "is not " + decoder.charset() + " text; save the file as UTF-8");
    }
  }

  /** Rewrites the decoded block in place. False at a zero, which no text holds. */
  private boolean tidy() {
    char[] chars = text.array();
    int decoded = text.position();
    int kept = 0;
    for (int at = 0; at < decoded; at++) {
      char next = chars[at];
      if (next == '\0') {
        return false;
      }
      if (next == '\r' || (next == '\n' && previous != '\r')) {
        chars[kept++] = '\n';
        line++;
      } else if (next != '\n' && !(next == BYTE_ORDER_MARK && isAtLineStart())) {
        chars[kept++] = next;
      }
      previous = next;
    }
    text.position(0).limit(kept);
    return true;
  }

  /** Files joined with cat keep a mark at the start of each part. */
  private boolean isAtLineStart() {
    return previous == '\n' || previous == '\r';
  }

  /** Our formats all start with an ASCII character, whose zero byte gives UTF-16 away. */
  private static Charset charsetOf(ByteBuffer bytes) {
    if (bytes.limit() >= 2) {
      int first = bytes.get(0) & 0xff;
      int second = bytes.get(1) & 0xff;
      if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((first == 0xfe && second == 0xff) || (first == 0 && second != 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    return StandardCharsets.UTF_8;
  }
}
