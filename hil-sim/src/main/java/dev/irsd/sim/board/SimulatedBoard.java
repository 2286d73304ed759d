package dev.irsd.sim.board;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.internal.transport.TcpAddress;
import dev.irsd.codebook.Codebook;
import dev.irsd.control.CodebookTable;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A board on a pseudo-terminal or a loopback port, and the things that can befall it. One thread
 * drives it.
 */
public final class SimulatedBoard implements AutoCloseable {
  /** As a spec's port, this asks for any free loopback port. */
  public static final String ANY_TCP_PORT = "tcp://any";

  private final int baud;
  private final boolean isServer;
  private final boolean isOnTcp;
  private final Consumer<int[]> onLatch;
  private final BoardEmulator firmware;
  private @Nullable BoardLine line;
  private int tcpPort;
  private volatile int[] latched = {};
  private volatile byte[] pattern = {};

  private SimulatedBoard(BoardSpec spec, Codebook codebook, Consumer<int[]> onLatch) {
    this.baud = spec.baud();
    this.isServer = spec.driver().isNetworked();
    this.isOnTcp = isServer || TcpAddress.isMeant(spec.port());
    this.tcpPort =
        TcpAddress.parse(spec.port())
            .filter(address -> address.host().matches("(?i)localhost|127\\.0\\.0\\.1"))
            .map(TcpAddress::port)
            .orElse(0);
    this.onLatch = onLatch;
    this.firmware =
        spec.driver()
            .emulator(spec, new CodebookTable(codebook), this::latch, new Random()::nextInt)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "protocol", spec.driver().title() + " cannot be simulated"));
  }

  /**
   * Boots a board of the spec's protocol, id and baud rate, on a port of its own. That is a
   * loopback port if the spec's is on the network: the same one, if it is on loopback too.
   *
   * @param onLatch is told the modes at boot and at each latch, before the host hears of them
   */
  public static SimulatedBoard start(BoardSpec spec, Codebook codebook, Consumer<int[]> onLatch)
      throws IOException {
    SimulatedBoard board = new SimulatedBoard(spec, codebook, onLatch);
    board.reboot();
    board.plugIn();
    return board;
  }

  /** Of a board that is not {@link #isOnTcp on TCP}. It may differ after each plugging in. */
  public Path port() {
    return Path.of(address());
  }

  /** What a config would give as this board's {@code port}. */
  public String address() {
    return Objects.requireNonNull(line, "unplugged").address();
  }

  public boolean isOnTcp() {
    return isOnTcp;
  }

  /** What each tile really holds; {@link SurfaceState#UNKNOWN_MODE} for what is no mode. */
  public int[] latchedModes() {
    return latched.clone();
  }

  /** The pattern that it was sent and holds; empty while it holds modes from its own table. */
  public byte[] latchedPattern() {
    return pattern.clone();
  }

  public void reboot() {
    synchronized (firmware) {
      firmware.reset(System.nanoTime());
    }
  }

  /** The board keeps its state, as one with its own supply does. */
  public void unplug() {
    if (line != null) {
      line.close();
      line = null;
    }
  }

  public void plugIn() throws IOException {
    if (line == null) {
      line = BoardLine.plugIn(isOnTcp ? listen() : PseudoTerminal.open(), firmware, baud, isServer);
    }
  }

  private Cable listen() throws IOException {
    LoopbackCable cable =
        LoopbackCable.listen(
            tcpPort, locked(firmware::connected), locked(firmware::connectionReset));
    tcpPort = cable.port();
    return cable;
  }

  private Runnable locked(Runnable call) {
    return () -> {
      synchronized (firmware) {
        call.run();
      }
    };
  }

  /** Passes each burst of bytes through a function, until the next call or unplugging. */
  public void tamper(UnaryOperator<byte[]> toBoard, UnaryOperator<byte[]> toHost) {
    if (line != null) {
      line.tamper(toBoard, toHost);
    }
  }

  @Override
  public void close() {
    unplug();
  }

  private void latch(int[] modes, byte[] raw) {
    latched = modes;
    pattern = raw;
    onLatch.accept(modes.clone());
  }
}
