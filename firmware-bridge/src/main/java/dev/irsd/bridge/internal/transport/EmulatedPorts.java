package dev.irsd.bridge.internal.transport;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.driver.Transport;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;

/** Ports in memory, each with its driver's emulator, which answers at once. For one thread. */
public final class EmulatedPorts implements PortAccess {
  private final Map<String, BoardEmulator> emulators = new HashMap<>();

  private static final class Line implements Transport {
    private final BoardEmulator board;
    private final Queue<Byte> unread = new ArrayDeque<>();

    Line(BoardEmulator board) {
      this.board = board;
    }

    @Override
    public int read(byte[] into) {
      queue(board.tick(System.nanoTime()));
      int count = Math.min(into.length, unread.size());
      for (int i = 0; i < count; i++) {
        into[i] = unread.remove();
      }
      return count;
    }

    @Override
    public void write(byte[] bytes) {
      long nowNs = System.nanoTime();
      for (byte next : bytes) {
        queue(board.accept(next, nowNs));
      }
    }

    @Override
    public void close() {}

    private void queue(byte[] sent) {
      for (byte next : sent) {
        unread.add(next);
      }
    }
  }

  /** Plugs in an emulated twin of the board, and returns its spec. Empty if its driver has none. */
  public Optional<BoardSpec> plugIn(BoardSpec board, ModeTable table) {
    String port = "emulated" + emulators.size();
    Optional<BoardEmulator> twin =
        board.driver().emulator(board, table, (modes, raw) -> {}, () -> 1);
    twin.ifPresent(emulator -> emulators.put(port, emulator));
    return twin.map(emulator -> board.withPort(port));
  }

  @Override
  public List<String> find(String name) {
    return emulators.containsKey(name) ? List.of(name) : List.of();
  }

  @Override
  public Transport open(String port, int baud) throws IOException {
    BoardEmulator board = emulators.get(port);
    if (board == null) {
      throw new IOException("no such port");
    }
    board.reset(System.nanoTime());
    return new Line(board);
  }
}
