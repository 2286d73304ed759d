package dev.irsd.bridge;

import dev.irsd.bridge.Board.Progress;
import dev.irsd.bridge.LinkHealth.Counter;
import dev.irsd.bridge.wire.Bodies;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Opening;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.bridge.wire.Refusal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The host's side of the protocol on one open port, with no thread, clock or port of its own. Only
 * the newest command's answer counts. Not thread-safe.
 */
final class LinkSession {
  static final long HEARTBEAT_NS = 200_000_000;
  static final long SILENCE_NS = 1_000_000_000;

  /** Opening a port resets an Arduino, whose boot loader then takes a second or two. */
  static final long BOOT_NS = 4_000_000_000L;

  /** Puts a new session past whatever an earlier one left under way. */
  static final int SEQUENCE_GAP = 1 << 16;

  private static final long RETRY_SLACK_NS = 500_000;

  private final BoardSpec spec;
  private final ModeTable table;
  private final LinkHealth health;
  private final SendWindow window = new SendWindow();
  private final TileMemory memory;
  private int[] wanted = {};
  private Exchange exchange;
  private int sequence;
  private int bootId;
  private String identity = "";
  private boolean up;
  private boolean held;
  private boolean lagging;
  private boolean refused;

  /** The nonce should be random, to tell this session's handshake from an earlier one's. */
  LinkSession(
      BoardSpec spec,
      ModeTable table,
      LinkHealth health,
      TileMemory memory,
      int nonce,
      long nowNs) {
    this.spec = spec;
    this.table = table;
    this.health = health;
    this.memory = memory;
    this.sequence = nonce;
    this.exchange = hello(nowNs);
  }

  List<SurfaceState.Tile> tiles() {
    return memory.tiles(up);
  }

  /** Whether the port turned out to hold some other board. */
  boolean isRefused() {
    return refused;
  }

  boolean isResponsive() {
    return up && !lagging;
  }

  void begin(Board.Step step, int[] modes, long nowNs) {
    // A commit belongs to the stage just before it, and not to a session opened in between.
    if (!up || (step == Board.Step.COMMIT && !held)) {
      return;
    }
    // A board that counts as known while it is down must not hold up every slot on its way there.
    if (step == Board.Step.CHECK && lagging && spec.silence().keepsState()) {
      return;
    }
    held = true;
    wanted = modes.clone();
    health.count(Counter.COMMANDS);
    exchange =
        switch (step) {
          case CHECK -> command(Protocol.PING, nowNs);
          case SET -> command(Protocol.SET, nowNs, Bodies.ofModes(modes));
          case STAGE -> command(Protocol.STAGE, nowNs, Bodies.ofModes(modes));
          case COMMIT -> command(Protocol.COMMIT, nowNs, Bodies.ofU32(sequence));
        };
    if (step == Board.Step.SET || step == Board.Step.COMMIT) {
      memory.sending(modes);
    }
  }

  Progress progress() {
    return held ? exchange.progress : Progress.FAILED;
  }

  long retryAtNs() {
    return exchange.retryAtNs();
  }

  void release() {
    if (progress() == Progress.WAITING) {
      health.count(Counter.TIMEOUTS);
      lagging = true;
      memory.doubt();
    }
    held = false;
  }

  /** The frame to write now, if any. A switch that was given up is never sent again. */
  @Nullable Frame due(long nowNs) {
    if (!exchange.isDue(nowNs) || isAbandoned()) {
      return null;
    }
    boolean repeat = exchange.attempted(nowNs);
    if (!window.tryAdd(sequence, nowNs)) {
      return null;
    }
    if (repeat && up) {
      health.count(Counter.RETRIES);
    }
    return exchange.command;
  }

  /** Keeps an idle link alive. Returns false when the port should be opened anew. */
  boolean tick(long nowNs) {
    long wireNs = Protocol.wireTimeNs(2 * Protocol.MAX_FRAME_BYTES, spec.baud());
    if (window.silenceNs(nowNs) > (up ? SILENCE_NS : BOOT_NS) + wireNs) {
      String cause =
          up ? "it stopped answering" : "no answer to the handshake at " + spec.baud() + " baud";
      restart(Counter.SILENCES, cause, nowNs);
      return false;
    }
    boolean settled = exchange.progress != Progress.WAITING || isAbandoned();
    if (settled && !held && nowNs - exchange.begunNs >= HEARTBEAT_NS) {
      exchange = up ? command(Protocol.PING, nowNs) : hello(nowNs);
    }
    return true;
  }

  void receive(Frame reply, long nowNs) {
    if (reply.type() < Protocol.FIRST_REPLY) {
      return;
    }
    window.answered(reply.sequence(), nowNs);
    if (up && reply.bootId() != bootId) {
      memory.forget();
      restart(Counter.REBOOTS, "it rebooted", nowNs);
    } else if (up && reply.type() == Protocol.INFO && reply.sequence() == 0) {
      memory.forget();
      restart(Counter.REBOOTS, "it went to its safe mode", nowNs);
    } else if (reply.sequence() != sequence || exchange.progress != Progress.WAITING) {
      health.count(Counter.STALE_REPLIES);
    } else if (exchange.command.type() == Protocol.HELLO) {
      greet(reply, nowNs);
    } else if (reply.type() == Protocol.NAK) {
      memory.forget();
      fail(Counter.NAKS, Refusal.explain(reply));
    } else if (reply.bootId() == bootId && confirm(reply)) {
      exchange.progress = Progress.DONE;
      lagging = false;
      health.addRoundTrip(nowNs - exchange.begunNs);
      if (!up) {
        restoreOrComeUp(nowNs);
      }
    }
  }

  private void restoreOrComeUp(long nowNs) {
    int[] lost = memory.toRestore();
    if (lost == null) {
      up = true;
      health.up(identity);
    } else {
      wanted = lost;
      memory.sending(lost);
      exchange = command(Protocol.SET, nowNs, Bodies.ofModes(lost));
    }
  }

  private void greet(Frame reply, long nowNs) {
    if (reply.type() != Protocol.INFO) {
      return;
    }
    Greeting greeting = Greeting.judge(reply.body(), spec, table);
    if (greeting instanceof Greeting.Accepted accepted) {
      long boardId = accepted.identity().boardId();
      if (bootId != reply.bootId()) {
        memory.forget();
      }
      bootId = reply.bootId();
      identity =
          "id " + Long.toUnsignedString(boardId) + ", boot " + Integer.toUnsignedString(bootId);
      window.clear();
      sequence = accepted.lastSequence() + SEQUENCE_GAP;
      Opening opening =
          new Opening(
              Protocol.VERSION,
              boardId,
              table.fingerprint(),
              spec.silence().safeAfterMs(),
              spec.silence().safeMode());
      exchange = command(Protocol.OPEN, nowNs, opening.encode());
    } else if (greeting instanceof Greeting.Refused refusal) {
      refused = true;
      memory.forget();
      // The port stays open: opening it again and again would keep resetting the board.
      fail(Counter.MISMATCHES, refusal.cause());
    }
  }

  /** Takes the latched modes from the reply, if it is the kind that the command calls for. */
  private boolean confirm(Frame reply) {
    int sent = exchange.command.type();
    if (sent == Protocol.OPEN || sent == Protocol.PING) {
      int[] modes = Bodies.readModes(reply.body());
      if (reply.type() != Protocol.STATE || modes.length != spec.tiles().size()) {
        return false;
      }
      Arrays.setAll(
          modes, i -> modes[i] < table.modeCount() ? modes[i] : SurfaceState.UNKNOWN_MODE);
      memory.confirm(modes);
      return true;
    }
    if (reply.type() == Protocol.ACK && sent != Protocol.STAGE) {
      memory.confirm(wanted);
    }
    return reply.type() == Protocol.ACK;
  }

  private boolean isAbandoned() {
    return up && !held && exchange.command.type() != Protocol.PING;
  }

  /** Goes down until the next heartbeat's handshake. */
  private void fail(Counter kind, String cause) {
    up = false;
    held = false;
    exchange.progress = Progress.FAILED;
    health.down(kind, cause);
  }

  private void restart(Counter kind, String cause, long nowNs) {
    fail(kind, cause);
    exchange = hello(nowNs);
  }

  private Exchange hello(long nowNs) {
    return new Exchange(new Frame(Protocol.HELLO, nextSequence(), 0), nowNs, HEARTBEAT_NS);
  }

  private Exchange command(int type, long nowNs, byte... body) {
    long patienceNs = health.roundTripNs() * 3 / 2 + RETRY_SLACK_NS;
    return new Exchange(new Frame(type, nextSequence(), bootId, body), nowNs, patienceNs);
  }

  /** Zero marks a board's unasked INFO. */
  private int nextSequence() {
    sequence += sequence == -1 ? 2 : 1;
    return sequence;
  }
}
