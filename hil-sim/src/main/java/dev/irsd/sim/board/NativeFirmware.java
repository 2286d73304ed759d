package dev.irsd.sim.board;

import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A board on irsd's own protocol, across its boots. */
final class NativeFirmware implements Firmware {
  private final Identity identity;
  private final BoardCore.Latch latch;
  private FrameDecoder decoder = new FrameDecoder();
  private @Nullable BoardCore core;
  private boolean announced;

  NativeFirmware(Identity identity, BoardCore.Latch latch) {
    this.identity = identity;
    this.latch = latch;
  }

  @Override
  public void reset(long nowNs) {
    decoder = new FrameDecoder();
    core = new BoardCore(identity, ThreadLocalRandom.current().nextInt(), latch);
    announced = false;
  }

  @Override
  public boolean mayAct(byte next) {
    return next == 0 && decoder.isInFrame();
  }

  @Override
  public byte[] accept(byte next, long nowNs) {
    Frame command = decoder.accept(next);
    return command == null || core == null
        ? NOTHING
        : encode(core.receive(command, nowNs / 1_000_000));
  }

  @Override
  public byte[] tick(long nowNs) {
    Frame unasked =
        core == null ? null : announced ? core.tick(nowNs / 1_000_000) : core.announcement();
    announced = true;
    return encode(unasked);
  }

  private static byte[] encode(@Nullable Frame frame) {
    return frame == null ? NOTHING : frame.encode();
  }
}
