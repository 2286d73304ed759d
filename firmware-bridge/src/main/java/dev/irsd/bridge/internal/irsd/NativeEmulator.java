package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Protocol;
import java.util.Arrays;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A board on irsd's own protocol, across its boots. */
final class NativeEmulator implements BoardEmulator {
  private static final byte[] NOTHING = {};
  private final Identity identity;
  private final BoardEmulator.Outputs latch;
  private final IntSupplier bootIds;
  private FrameDecoder decoder = new FrameDecoder();
  private @Nullable BoardLogic core;
  private boolean announced;

  NativeEmulator(Identity identity, BoardEmulator.Outputs latch, IntSupplier bootIds) {
    this.identity = identity;
    this.latch = latch;
    this.bootIds = bootIds;
  }

  @Override
  public void reset(long nowNs) {
    decoder = new FrameDecoder();
    core = new BoardLogic(identity, bootIds.getAsInt(), this::show);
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

  private void show(int[] modes, byte[] pattern) {
    Arrays.setAll(modes, i -> modes[i] == Protocol.NO_MODE ? SurfaceState.UNKNOWN_MODE : modes[i]);
    latch.latch(modes, pattern);
  }

  private static byte[] encode(@Nullable Frame frame) {
    return frame == null ? NOTHING : frame.encode();
  }
}
