package dev.irsd.bridge;

import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.internal.transport.PortAccess;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A port whose far end is a driver's emulator. Each read lets a millisecond pass on its clock. */
public final class EmulatedPort implements Transport, PortAccess {
  public static final long MS = 1_000_000;

  public UnaryOperator<byte[]> toBoard = UnaryOperator.identity();
  public UnaryOperator<byte[]> toHost = UnaryOperator.identity();
  public int[] latched;
  public byte[] pattern;
  public long nowNs;
  public long readNs = MS;
  public boolean failsToRead;
  public boolean failsToOpen;

  private final BoardEmulator board;
  private final ByteArrayOutputStream replies = new ByteArrayOutputStream();

  public EmulatedPort(BoardSpec spec, ModeTable table) {
    board =
        spec.driver()
            .emulator(
                spec,
                table,
                (modes, raw) -> {
                  latched = modes;
                  pattern = raw;
                },
                new Random(1)::nextInt)
            .orElseThrow();
    reboot();
  }

  public static BoardSpec spec(BoardProtocol protocol, long id) {
    return new BoardSpec(
        "b",
        "p",
        100_000_000,
        OptionalLong.of(id),
        List.of(0, 1, 2, 3),
        protocol,
        BoardSpec.Silence.HOLD);
  }

  public void reboot() {
    board.reset(nowNs);
  }

  @Override
  public int read(byte[] into) throws IOException {
    if (failsToRead) {
      throw new IOException("the port is gone");
    }
    nowNs += readNs;
    replies.writeBytes(board.tick(nowNs));
    byte[] bytes = toHost.apply(replies.toByteArray());
    replies.reset();
    System.arraycopy(bytes, 0, into, 0, bytes.length);
    return bytes.length;
  }

  @Override
  public void write(byte[] bytes) {
    nowNs += MS / 10;
    for (byte next : toBoard.apply(bytes)) {
      replies.writeBytes(board.accept(next, nowNs));
    }
  }

  @Override
  public void close() {}

  @Override
  public List<String> find(String name) {
    return List.of(name);
  }

  @Override
  public Transport open(String port, int baud) throws IOException {
    if (failsToOpen) {
      throw new IOException("another board has it");
    }
    return this;
  }
}
