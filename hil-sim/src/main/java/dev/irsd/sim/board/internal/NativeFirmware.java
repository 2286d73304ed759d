package dev.irsd.sim.board.internal;

import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.sim.board.BoardCore;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A board on irsd's own protocol, across its boots. */
public final class NativeFirmware implements Firmware {
  private final Identity identity;
  private final BoardCore.Latch latch;
  private final IntSupplier bootIds;
  private FrameDecoder decoder = new FrameDecoder();
  private @Nullable BoardCore core;
  private boolean announced;

  public NativeFirmware(Identity identity, BoardCore.Latch latch, IntSupplier bootIds) {
    this.identity = identity;
    this.latch = latch;
    this.bootIds = bootIds;
  }

  @Override
  public void reset(long nowNs) {
    decoder = new FrameDecoder();
    core = new BoardCore(identity, bootIds.getAsInt(), latch);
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
