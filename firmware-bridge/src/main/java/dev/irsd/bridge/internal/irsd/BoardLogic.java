package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.wire.Bodies;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Opening;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.bridge.wire.Refusal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The board's side of the protocol, from one boot to the next. It has no thread, clock or port. */
public final class BoardLogic {
  private final Identity identity;
  private final int bootId;
  private final BiConsumer<int[], byte[]> latch;
  private final byte[] pattern;
  private int[] latched;
  private int @Nullable [] staged;
  private int stagedSequence;
  private int patternFill;
  private @Nullable Opening opening;
  private int lastSequence;
  private int lastCrc;
  private long heardAtMs;

  /**
   * Boots with every tile in mode 0. The latch gets {@link Protocol#NO_MODE} under a raw pattern.
   */
  public BoardLogic(Identity identity, int bootId, BiConsumer<int[], byte[]> latch) {
    this.identity = identity;
    this.bootId = bootId;
    this.latch = latch;
    this.latched = everyTile(0);
    this.pattern = new byte[identity.patternBytes()];
    latch.accept(latched.clone(), new byte[0]);
  }

  /** What the board says unasked after a boot. */
  public Frame announcement() {
    return info(0);
  }

  /** Returns the answer. Replies get none, so that an echoing line does not feed itself. */
  public @Nullable Frame receive(Frame command, long nowMs) {
    if (command.type() >= Protocol.FIRST_REPLY) {
      return null;
    }
    if (command.type() == Protocol.HELLO) {
      return info(command.sequence());
    }
    Refusal refusal = admit(command);
    if (refusal != null) {
      return new Frame(Protocol.NAK, command.sequence(), bootId, (byte) refusal.code());
    }
    lastSequence = command.sequence();
    lastCrc = command.crc();
    heardAtMs = nowMs;
    return command.type() == Protocol.OPEN || command.type() == Protocol.PING
        ? new Frame(Protocol.STATE, lastSequence, bootId, Bodies.ofModes(latched))
        : new Frame(Protocol.ACK, lastSequence, bootId);
  }

  /** Applies the silence policy, and returns the announcement if it struck. */
  public @Nullable Frame tick(long nowMs) {
    if (opening == null
        || opening.silenceMs() == Opening.HOLD
        || nowMs - heardAtMs < opening.silenceMs()) {
      return null;
    }
    int[] safe = everyTile(opening.safeMode());
    opening = null;
    show(safe);
    return announcement();
  }

  private @Nullable Refusal admit(Frame command) {
    if (command.type() < Protocol.OPEN || command.type() > Protocol.PATTERN) {
      return Refusal.UNKNOWN_TYPE;
    }
    if (command.bootId() != bootId) {
      return Refusal.WRONG_BOOT;
    }
    if (opening == null && command.type() != Protocol.OPEN) {
      return Refusal.NOT_OPEN;
    }
    if (!Protocol.isNewer(command.sequence(), lastSequence)) {
      boolean repeat =
          opening != null && command.sequence() == lastSequence && command.crc() == lastCrc;
      return repeat ? null : Refusal.STALE;
    }
    ByteBuffer body = command.body();
    return switch (command.type()) {
      case Protocol.OPEN -> open(body);
      case Protocol.PING -> body.hasRemaining() ? Refusal.BAD_LENGTH : null;
      case Protocol.COMMIT -> commit(body);
      case Protocol.PATTERN -> takeChunk(body, command.sequence());
      default -> takeModes(body, command);
    };
  }

  private @Nullable Refusal open(ByteBuffer body) {
    if (body.remaining() != Opening.BYTES) {
      return Refusal.BAD_LENGTH;
    }
    Opening asked = Opening.read(body);
    if (asked.version() != Protocol.VERSION) {
      return Refusal.WRONG_VERSION;
    }
    if (asked.boardId() != identity.boardId()) {
      return Refusal.WRONG_BOARD;
    }
    if (asked.fingerprint() != identity.fingerprint()) {
      return Refusal.WRONG_CODEBOOK;
    }
    if (asked.safeMode() >= identity.modeCount()) {
      return Refusal.BAD_MODE;
    }
    opening = asked;
    dropStaged();
    return null;
  }

  private @Nullable Refusal takeModes(ByteBuffer body, Frame command) {
    if (body.remaining() != Short.BYTES * identity.tiles()) {
      return Refusal.BAD_LENGTH;
    }
    int[] modes = Bodies.readModes(body);
    for (int mode : modes) {
      if (mode >= identity.modeCount()) {
        return Refusal.BAD_MODE;
      }
    }
    if (command.type() == Protocol.SET) {
      show(modes);
    } else {
      dropStaged();
      staged = modes;
      stagedSequence = command.sequence();
    }
    return null;
  }

  private @Nullable Refusal takeChunk(ByteBuffer body, int sequence) {
    int length = body.remaining() - Short.BYTES;
    if (length < 1 || length > Protocol.MAX_CHUNK_BYTES) {
      return Refusal.BAD_LENGTH;
    }
    int offset = Bodies.readU16(body);
    if ((offset != 0 && offset != patternFill) || offset + length > identity.patternBytes()) {
      return Refusal.BAD_OFFSET;
    }
    body.get(pattern, offset, length);
    patternFill = offset + length;
    staged = patternFill == identity.patternBytes() ? everyTile(Protocol.NO_MODE) : null;
    stagedSequence = sequence;
    return null;
  }

  private @Nullable Refusal commit(ByteBuffer body) {
    if (body.remaining() != Integer.BYTES) {
      return Refusal.BAD_LENGTH;
    }
    if (staged == null || body.getInt() != stagedSequence) {
      return Refusal.NOT_STAGED;
    }
    show(staged);
    return null;
  }

  private void show(int[] modes) {
    latched = modes;
    dropStaged();
    latch.accept(modes.clone(), modes[0] == Protocol.NO_MODE ? pattern.clone() : new byte[0]);
  }

  private void dropStaged() {
    staged = null;
    patternFill = 0;
  }

  private int[] everyTile(int mode) {
    int[] modes = new int[identity.tiles()];
    Arrays.fill(modes, mode);
    return modes;
  }

  private Frame info(int sequence) {
    byte[] modes = Bodies.ofModes(latched);
    byte[] bytes = new byte[1 + Identity.BYTES + Integer.BYTES + modes.length];
    ByteBuffer body = Bodies.wrap(bytes);
    identity.write(body.put((byte) Protocol.VERSION));
    body.putInt(lastSequence).put(modes);
    return new Frame(Protocol.INFO, sequence, bootId, bytes);
  }
}
