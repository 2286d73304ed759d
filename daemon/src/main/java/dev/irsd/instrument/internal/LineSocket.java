package dev.irsd.instrument.internal;

import com.google.common.net.HostAndPort;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Lines over one TCP connection. Every wait ends at a deadline, or when its thread is interrupted.
 */
final class LineSocket implements AutoCloseable {
  static final int MAX_LINE_BYTES = 8 << 20;

  private final SocketChannel channel;
  private final Selector selector;
  private final Duration timeout;
  private final ByteBuffer received = ByteBuffer.allocate(1 << 16).limit(0);

  LineSocket(Duration timeout) throws IOException {
    this.timeout = timeout;
    this.selector = Selector.open();
    this.channel = SocketChannel.open();
  }

  void connect(HostAndPort address) throws IOException {
    InetSocketAddress resolved = new InetSocketAddress(address.getHost(), address.getPort());
    if (resolved.isUnresolved()) {
      throw new UnknownHostException("unknown host");
    }
    // A command gets no reply, so the query after it would wait for a delayed acknowledgement.
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    long deadlineNs = deadlineNs();
    channel.connect(resolved);
    while (!channel.finishConnect()) {
      await(SelectionKey.OP_CONNECT, deadlineNs);
    }
  }

  /** When a wait that starts now must end. */
  long deadlineNs() {
    return System.nanoTime() + timeout.toNanos();
  }

  void write(String line) throws IOException {
    ByteBuffer bytes = StandardCharsets.US_ASCII.encode(line + "\n");
    long deadlineNs = deadlineNs();
    channel.write(bytes);
    while (bytes.hasRemaining()) {
      await(SelectionKey.OP_WRITE, deadlineNs);
      channel.write(bytes);
    }
  }

  /** The next line that is not blank, without the space around it. */
  String read(long deadlineNs) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int previous = ';';
    while (true) {
      while (!received.hasRemaining()) {
        await(SelectionKey.OP_READ, deadlineNs);
        fill();
      }
      int next = received.get() & 0xff;
      if (line.size() == 0 && next <= ' ') {
        continue;
      }
      if (next == '\n') {
        return line.toString(StandardCharsets.ISO_8859_1).trim();
      }
      boolean startsBlock = previous == '#' && next >= '0' && next <= '9' && startsAnswer(line);
      if (startsBlock) {
        throw new IOException(
            "the reply is a binary block; ask for ASCII in setup, as with \"FORM ASC\"");
      }
      if (line.size() == MAX_LINE_BYTES) {
        throw new IOException(
            "the reply is longer than the limit of " + (MAX_LINE_BYTES >> 20) + " MiB");
      }
      line.write(next);
      previous = next;
    }
  }

  /** Whether nothing but blank space is waiting to be read. Throws if the peer has closed. */
  boolean isQuiet() throws IOException {
    if (!received.hasRemaining()) {
      fill();
    }
    while (received.hasRemaining()) {
      if ((received.get() & 0xff) > ' ') {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    try (channel;
        selector) {
      received.limit(0);
    } catch (IOException ignored) {
      // The connection is given up either way.
    }
  }

  /** Whether the last byte is the first of an answer; only those to *OPC? come before data. */
  private static boolean startsAnswer(ByteArrayOutputStream line) {
    return line.size() < 16 && line.toString(StandardCharsets.ISO_8859_1).matches("(\\+?1;)*#");
  }

  private void fill() throws IOException {
    int count = channel.read(received.clear());
    received.flip();
    if (count < 0) {
      throw new EOFException("the instrument closed the connection");
    }
  }

  private void await(int operation, long deadlineNs) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    long leftNs = deadlineNs - System.nanoTime();
    if (leftNs <= 0) {
      throw new SocketTimeoutException(
          "no answer within " + timeout.toMillis() + " ms (timeout_ms)");
    }
    channel.register(selector, operation);
    selector.select(TimeUnit.NANOSECONDS.toMillis(leftNs) + 1);
    selector.selectedKeys().clear();
  }
}
