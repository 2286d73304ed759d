package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkHost.Mishap;
import dev.irsd.bridge.wire.Bodies;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Opening;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.bridge.wire.Refusal;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The host's side of irsd's protocol. Only the newest command's answer counts. */
final class NativeLink implements BoardLink {
  /** Puts a new session past whatever an earlier one left under way. */
  static final int SEQUENCE_GAP = 1 << 16;

  private static final long HELLO_INTERVAL_NS = 200_000_000;
  private static final byte[] NOTHING = {};

  private final BoardSpec spec;
  private final Addressing addressing;
  private final LinkHost host;
  private final Repeats repeats;
  private final FrameDecoder decoder = new FrameDecoder();

  private @Nullable Exchange exchange;
  private final Queue<Addressing.Command> toLoad = new ArrayDeque<>();
  private boolean commitsWhenLoaded;
  private boolean abandoned;
  private int[] wanted = {};
  private int sequence;
  private int stagedSequence;
  private int lastReplySequence;
  private int overtakenPing;
  private boolean bootKnown;
  private int bootId;
  private String identity = "";

  NativeLink(BoardSpec spec, ModeTable table, LinkHost host, int nonce) {
    this.spec = spec;
    this.addressing = Addressing.of(spec, table);
    this.host = host;
    this.repeats = new Repeats(host);
    this.sequence = nonce;
  }

  @Override
  public void begin(Step step, int[] modes, long nowNs) {
    if (exchange != null && exchange.command.type() == Protocol.PING) {
      overtakenPing = sequence;
    }
    wanted = modes;
    abandoned = false;
    toLoad.clear();
    commitsWhenLoaded = false;
    exchange =
        switch (step) {
          case GREET -> hello(nowNs);
          case CHECK -> command(Protocol.PING, nowNs);
          case SET ->
              addressing
                  .set(modes)
                  .map(set -> command(set, nowNs))
                  .orElseGet(() -> load(modes, true, nowNs));
          case STAGE -> load(modes, false, nowNs);
          case COMMIT -> commit(nowNs);
        };
  }

  @Override
  public void abandon() {
    abandoned = true;
  }

  @Override
  public byte[] due(long nowNs) {
    if (exchange == null || abandoned || nowNs - exchange.dueAtNs() < 0) {
      return NOTHING;
    }
    exchange.sent(nowNs);
    if (exchange.repeats() > 0 && exchange.command.type() != Protocol.HELLO) {
      repeats.add();
    }
    return exchange.command.encode();
  }

  @Override
  public long dueAtNs() {
    return Objects.requireNonNull(exchange).dueAtNs();
  }

  @Override
  public void receive(byte[] bytes, int count, long nowNs) {
    for (int i = 0; i < count; i++) {
      long damagedBefore = decoder.damagedFrames();
      Frame reply = decoder.accept(bytes[i]);
      if (reply != null && reply.type() >= Protocol.FIRST_REPLY) {
        take(reply, nowNs);
      } else if (decoder.damagedFrames() != damagedBefore) {
        host.met(Mishap.DAMAGED_BYTES);
      }
    }
  }

  private void take(Frame reply, long nowNs) {
    boolean isSecondReply = reply.sequence() == lastReplySequence;
    lastReplySequence = reply.sequence();
    Exchange open = exchange;
    if (bootKnown && reply.bootId() != bootId) {
      lose("it rebooted");
    } else if (reply.type() == Protocol.INFO && reply.sequence() == 0) {
      announced(nowNs);
    } else if (open != null && reply.sequence() == sequence) {
      repeats.answered(open, nowNs);
      answer(open.command.type(), reply, nowNs);
    } else if (isSecondReply ? !repeats.explainsSecondReply() : reply.sequence() != overtakenPing) {
      host.met(Mishap.STALE_REPLY);
    }
  }

  /** An unasked INFO tells of a boot or, from a boot that is known, of the safe mode. */
  private void announced(long nowNs) {
    if (exchange != null && exchange.command.type() == Protocol.OPEN) {
      // The answer to OPEN comes after it, and has the newer state.
      return;
    }
    if (bootKnown) {
      lose("it went to its safe mode");
    } else if (exchange != null) {
      exchange = new Exchange(exchange.command, nowNs, HELLO_INTERVAL_NS, HELLO_INTERVAL_NS);
    }
  }

  private void answer(int sent, Frame reply, long nowNs) {
    if (sent == Protocol.HELLO) {
      if (reply.type() == Protocol.INFO) {
        greet(reply, nowNs);
      }
    } else if (Refusal.NOT_OPEN.code() == refusalCode(reply)) {
      lose("it went to its safe mode");
    } else if (reply.type() == Protocol.NAK) {
      exchange = null;
      bootKnown = false;
      host.refused(Refusal.explain(reply));
    } else if (sent == Protocol.OPEN || sent == Protocol.PING) {
      takeState(sent, reply);
    } else if (reply.type() == Protocol.ACK) {
      acknowledged(nowNs);
    }
  }

  private void acknowledged(long nowNs) {
    if (!toLoad.isEmpty()) {
      exchange = loadNext(nowNs);
      host.progressed();
    } else if (commitsWhenLoaded) {
      exchange = commit(nowNs);
      host.progressed();
    } else {
      exchange = null;
      host.confirmed(wanted);
    }
  }

  private Exchange load(int[] modes, boolean thenCommits, long nowNs) {
    toLoad.addAll(addressing.stage(modes));
    commitsWhenLoaded = thenCommits;
    return loadNext(nowNs);
  }

  private Exchange loadNext(long nowNs) {
    Exchange next = command(toLoad.remove(), nowNs);
    stagedSequence = sequence;
    return next;
  }

  private Exchange commit(long nowNs) {
    commitsWhenLoaded = false;
    return command(Protocol.COMMIT, nowNs, Bodies.ofU32(stagedSequence));
  }

  private void takeState(int sent, Frame reply) {
    int[] state = Bodies.readModes(reply.body());
    if (reply.type() != Protocol.STATE || state.length != addressing.identity().tiles()) {
      return;
    }
    int[] modes = addressing.modesOf(state, wanted);
    exchange = null;
    if (sent == Protocol.OPEN) {
      host.greeted(identity, modes);
    } else {
      host.confirmed(modes);
    }
  }

  private void greet(Frame info, long nowNs) {
    Greeting greeting = Greeting.judge(info.body(), spec, addressing.identity());
    if (greeting instanceof Greeting.Accepted accepted) {
      long boardId = accepted.identity().boardId();
      bootKnown = true;
      bootId = info.bootId();
      identity =
          "id " + Long.toUnsignedString(boardId) + ", boot " + Integer.toUnsignedString(bootId);
      sequence = accepted.lastSequence() + SEQUENCE_GAP;
      Opening opening =
          new Opening(
              Protocol.VERSION,
              boardId,
              addressing.identity().fingerprint(),
              spec.silence().safeAfterMs(),
              spec.silence().safeMode());
      exchange = command(Protocol.OPEN, nowNs, opening.encode());
    } else if (greeting instanceof Greeting.Refused refusal) {
      exchange = null;
      bootKnown = false;
      host.mismatched(refusal.cause());
    }
  }

  private void lose(String cause) {
    exchange = null;
    bootKnown = false;
    host.lostState(cause);
  }

  private static int refusalCode(Frame reply) {
    ByteBuffer body = reply.body();
    return reply.type() == Protocol.NAK && body.hasRemaining() ? body.get() : 0;
  }

  private Exchange hello(long nowNs) {
    repeats.settleAllBut(0);
    return new Exchange(
        new Frame(Protocol.HELLO, nextSequence(), 0), nowNs, HELLO_INTERVAL_NS, HELLO_INTERVAL_NS);
  }

  private Exchange command(Addressing.Command command, long nowNs) {
    return command(command.type(), nowNs, command.body().array());
  }

  private Exchange command(int type, long nowNs, byte... body) {
    long wireNs = Protocol.wireTimeNs(2 * Frame.OVERHEAD_BYTES + body.length, spec.baud());
    return repeats.begin(new Frame(type, nextSequence(), bootId, body), wireNs, nowNs);
  }

  /** Zero marks a board's unasked INFO. */
  private int nextSequence() {
    sequence += sequence == -1 ? 2 : 1;
    return sequence;
  }
}
