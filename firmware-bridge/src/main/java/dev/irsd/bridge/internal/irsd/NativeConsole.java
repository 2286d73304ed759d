package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.wire.Bodies;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Opening;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.bridge.wire.Refusal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A console for a board on irsd's own protocol. It takes the board's codebook as it finds it. */
final class NativeConsole implements BoardConsole {
  private static final long PATIENCE_NS = 100_000_000;

  /** Opening a port resets an Arduino, whose boot loader then takes a second or two. */
  private static final long BOOT_NS = 4_000_000_000L;

  private final Transport transport;
  private final int baud;
  private final FrameDecoder decoder = new FrameDecoder();
  private final Identity identity;
  private int sequence = ThreadLocalRandom.current().nextInt(1, 1 << 30);
  private int bootId;

  NativeConsole(Transport transport, int baud) throws IOException {
    this.transport = transport;
    this.baud = baud;
    Frame info = ask(Protocol.HELLO);
    ByteBuffer body = info.body();
    Optional<String> unreadable = Greeting.checkVersion(body);
    if (unreadable.isPresent()) {
      throw new IOException(unreadable.get());
    }
    identity = Identity.read(body);
    bootId = info.bootId();
    sequence = body.getInt() + NativeLink.SEQUENCE_GAP;
    ask(
        Protocol.OPEN,
        new Opening(Protocol.VERSION, identity.boardId(), identity.fingerprint(), Opening.HOLD, 0)
            .encode());
  }

  @Override
  public Map<String, String> describe() throws IOException {
    int[] modes = Bodies.readModes(ask(Protocol.PING).body());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("protocol", "irsd, version " + Protocol.VERSION);
    facts.put("board id", Long.toUnsignedString(identity.boardId()));
    facts.put("boot id", Integer.toUnsignedString(bootId));
    facts.put(
        "codebook",
        HexFormat.of().toHexDigits(identity.fingerprint())
            + ", "
            + identity.modeCount()
            + " modes");
    facts.put("tiles", identity.tiles() + ", " + identity.patternBytes() + " bytes of pattern");
    facts.put(
        "state",
        Arrays.stream(modes).anyMatch(mode -> mode == Protocol.NO_MODE)
            ? "a raw pattern"
            : "modes " + Arrays.toString(modes));
    return facts;
  }

  @Override
  public void ping() throws IOException {
    ask(Protocol.PING);
  }

  @Override
  public int patternBytes() {
    return identity.patternBytes();
  }

  @Override
  public void setPattern(byte[] pattern) throws IOException {
    for (Addressing.Command chunk : Addressing.ByPattern.chunks(pattern)) {
      ask(chunk.type(), chunk.body().array());
    }
    ask(Protocol.COMMIT, Bodies.ofU32(sequence));
  }

  @Override
  public void setModes(int... modes) throws IOException {
    if (modes.length != identity.tiles()
        || Arrays.stream(modes).anyMatch(mode -> mode < 0 || mode >= identity.modeCount())) {
      throw new IllegalArgumentException(
          "this board takes "
              + identity.tiles()
              + " modes, each from 0 to "
              + (identity.modeCount() - 1));
    }
    ask(Protocol.SET, Bodies.ofModes(modes));
  }

  @Override
  public void close() {
    transport.close();
  }

  private Frame ask(int type, byte... body) throws IOException {
    byte[] command = new Frame(type, ++sequence, bootId, body).encode();
    long patienceNs =
        PATIENCE_NS + Protocol.wireTimeNs(command.length + Protocol.MAX_FRAME_BYTES, baud);
    long startNs = System.nanoTime();
    do {
      transport.write(command);
      Frame reply = awaitReply(System.nanoTime() + patienceNs);
      if (reply != null && reply.type() == Protocol.NAK) {
        throw new IOException(Refusal.explain(reply));
      } else if (reply != null) {
        return reply;
      }
    } while (System.nanoTime() - startNs < BOOT_NS);
    throw new IOException("no answer on irsd's protocol at " + baud + " baud");
  }

  private @Nullable Frame awaitReply(long giveUpAtNs) throws IOException {
    byte[] bytes = new byte[256];
    Frame reply = null;
    while (reply == null && giveUpAtNs - System.nanoTime() > 0) {
      for (int i = 0, count = transport.read(bytes); i < count; i++) {
        Frame frame = decoder.accept(bytes[i]);
        if (frame != null && frame.type() >= Protocol.FIRST_REPLY && frame.sequence() == sequence) {
          reply = frame;
        }
      }
    }
    return reply;
  }
}
