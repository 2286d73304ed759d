package dev.irsd.bridge.internal.python;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Protocol;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * Stands between the host and a link on irsd's protocol, for what only a board server does: its
 * switch can take seconds, and can fail.
 */
final class PythonLink implements BoardLink {
  static final int BUSY = 0x85;
  static final int SWITCH_FAILED = 12;

  private final CellShape shape;
  private final LinkHost host;
  private final BoardLink protocol;
  private final FrameDecoder decoder = new FrameDecoder();

  /** The reply that the protocol's link is acting on. */
  private Frame reply = new Frame(Protocol.ACK, 0, 0);

  private long nowNs;
  private int[] unknown = {};
  private boolean awaitsAnswer;
  private boolean wasBusy;
  private boolean inGreeting;
  private boolean restoring;
  private boolean gaveUpRestoring;

  PythonLink(CellShape shape, LinkHost host, Function<LinkHost, BoardLink> protocol) {
    this.shape = shape;
    this.host = host;
    this.protocol = protocol.apply(new Relay());
  }

  @Override
  public void begin(Step step, int[] modes, long nowNs) {
    awaitsAnswer = step != Step.GREET;
    wasBusy = false;
    restoring = inGreeting && step == Step.SET;
    gaveUpRestoring = false;
    protocol.begin(step, modes, nowNs);
  }

  @Override
  public void abandon() {
    protocol.abandon();
  }

  @Override
  public byte[] due(long nowNs) {
    return protocol.due(nowNs);
  }

  @Override
  public long dueAtNs() {
    return protocol.dueAtNs();
  }

  @Override
  public void receive(byte[] bytes, int count, long nowNs) {
    this.nowNs = nowNs;
    for (int i = 0; i < count; i++) {
      long damagedBefore = decoder.damagedFrames();
      Frame frame = decoder.accept(bytes[i]);
      if (frame != null) {
        take(frame);
      } else if (decoder.damagedFrames() != damagedBefore) {
        host.met(LinkHost.Mishap.DAMAGED_BYTES);
      }
    }
  }

  private void take(Frame frame) {
    if (frame.type() != BUSY) {
      reply = frame;
      byte[] wire = frame.encode();
      protocol.receive(wire, wire.length, nowNs);
    } else if (awaitsAnswer) {
      wasBusy = true;
      host.progressed();
    }
  }

  private Optional<String> wrongShape() {
    ByteBuffer info = reply.body();
    if (info.remaining() <= Identity.BYTES || info.get() != Protocol.VERSION) {
      return Optional.empty();
    }
    Optional<CellShape> found = CellShape.of(Identity.read(info).fingerprint());
    return found.isEmpty()
        ? Optional.of("wrong protocol: this is no Python board server, so try protocol = \"irsd\"")
        : found
            .filter(other -> !other.equals(shape))
            .map(other -> "wrong cells: the board server has " + other + ", expected " + shape);
  }

  private final class Relay implements LinkHost {
    @Override
    public void greeted(String identity, int[] modes) {
      if (gaveUpRestoring) {
        confirmed(unknown);
        return;
      }
      unknown = new int[modes.length];
      Arrays.fill(unknown, SurfaceState.UNKNOWN_MODE);
      inGreeting = true;
      host.greeted(identity, modes);
      inGreeting = false;
    }

    /** BUSY made the step look younger than its command, so a fresh answer must end it. */
    @Override
    public void confirmed(int[] modes) {
      if (wasBusy) {
        wasBusy = false;
        protocol.begin(Step.CHECK, modes, nowNs);
        host.progressed();
      } else {
        awaitsAnswer = false;
        host.confirmed(modes);
      }
    }

    @Override
    public void progressed() {
      wasBusy = false;
      host.progressed();
    }

    @Override
    public void mismatched(String cause) {
      awaitsAnswer = false;
      host.mismatched(wrongShape().orElse(cause));
    }

    /**
     * The host keeps a board down until it has taken its last modes again. A pattern that the
     * function always refuses would keep it down for ever, so it comes up with unknown tiles.
     */
    @Override
    public void refused(String cause) {
      ByteBuffer reason = reply.body();
      boolean switchFailed = reason.hasRemaining() && reason.get() == SWITCH_FAILED;
      if (switchFailed && restoring) {
        gaveUpRestoring = true;
        wasBusy = false;
        protocol.begin(Step.GREET, unknown, nowNs);
        host.progressed();
      } else {
        awaitsAnswer = false;
        host.refused(
            switchFailed
                ? "its function raised an exception, which the server has printed"
                : cause);
      }
    }

    @Override
    public void lostState(String cause) {
      awaitsAnswer = false;
      host.lostState(cause);
    }

    @Override
    public void met(Mishap mishap) {
      host.met(mishap);
    }

    @Override
    public long usualStepNs() {
      return host.usualStepNs();
    }
  }
}
