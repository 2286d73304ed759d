package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** A board on irsd's own protocol, across its boots. */
final class NativeEmulator implements BoardEmulator {
  private static final byte[] NOTHING = {};
  private final Identity identity;
  private final BiConsumer<int[], byte[]> latch;
  private final IntSupplier bootIds;
  private FrameDecoder decoder = new FrameDecoder();
  private @Nullable BoardLogic core;
  private boolean announced;

  NativeEmulator(Identity identity, BiConsumer<int[], byte[]> latch, IntSupplier bootIds) {
    this.identity = identity;
    this.latch = latch;
    this.bootIds = bootIds;
  }

  @Override
  public void reset(long nowNs) {
    decoder = new FrameDecoder();
    core = new BoardLogic(identity, bootIds.getAsInt(), latch);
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
