package dev.irsd.sim.board;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Protocol;
import dev.irsd.codebook.Codebook;
import dev.irsd.control.CodebookTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A board on a pseudo-terminal, and the things that can befall it. One thread drives it. */
public final class SimulatedBoard implements AutoCloseable {
  private static final int MAX_PATTERN_BYTES = 0xFFFF;

  private final int baud;
  private final Consumer<int[]> onLatch;
  private final Firmware firmware;
  private @Nullable BoardLine line;
  private volatile int[] latched = {};
  private volatile byte[] pattern = {};

  private SimulatedBoard(BoardSpec spec, Codebook codebook, Consumer<int[]> onLatch) {
    this.baud = spec.baud();
    this.onLatch = onLatch;
    ModeTable table = new CodebookTable(codebook);
    long id = spec.boardId().orElse(0);
    if (spec.protocol() == BoardProtocol.OPENSOURCERIS) {
      OpenSourceRisMap map = new OpenSourceRisMap(table, spec.tiles());
      firmware = new OpenSourceRisFirmware(id, baud, bits -> latch(map.modes(bits), bits));
    } else {
      int patternBytes = spec.tiles().size() * table.bytesPerTile();
      firmware =
          new NativeFirmware(
              new Identity(
                  id,
                  codebook.fingerprint(),
                  spec.tiles().size(),
                  codebook.modes(),
                  patternBytes <= MAX_PATTERN_BYTES ? patternBytes : 0),
              this::latch);
    }
  }

  /**
   * Boots a board of the spec's protocol, id and baud rate, on a port of its own.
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

  /** It may differ after each plugging in. */
  public Path port() {
    return Objects.requireNonNull(line, "unplugged").port();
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
      line = BoardLine.plugIn(firmware, baud);
    }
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
    Arrays.setAll(modes, i -> modes[i] == Protocol.NO_MODE ? SurfaceState.UNKNOWN_MODE : modes[i]);
    latched = modes;
    pattern = raw;
    onLatch.accept(modes.clone());
  }
}
