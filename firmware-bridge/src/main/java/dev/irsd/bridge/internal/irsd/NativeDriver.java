package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardEmulator;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.driver.Transport;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Identity;
import java.io.IOException;
import java.util.Optional;
import java.util.function.IntSupplier;

/** A board on irsd's own protocol. */
public final class NativeDriver implements BoardDriver {
  private static final long HEARTBEAT_NS = 200_000_000;
  private static final int MAX_PATTERN_BYTES = 0xFFFF;

  @Override
  public String name() {
    return "irsd";
  }

  @Override
  public String title() {
    return "an irsd board";
  }

  @Override
  public int defaultBaud() {
    return 1_000_000;
  }

  @Override
  public boolean hasAdjustableBaud() {
    return true;
  }

  @Override
  public boolean hasSafeMode() {
    return true;
  }

  @Override
  public boolean stages() {
    return true;
  }

  @Override
  public LinkTraits traits(BoardSpec board, ModeTable table) {
    int bytesToSet = 2 * Frame.OVERHEAD_BYTES + Short.BYTES * board.tiles().size();
    return new LinkTraits(
        bytesToSet, HEARTBEAT_NS, /* checksummed= */ true, /* resetsOnOpen= */ true);
  }

  @Override
  public BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce) {
    return new NativeLink(board, table, host, nonce);
  }

  @Override
  public BoardConsole console(Transport port, int baud) throws IOException {
    return new NativeConsole(port, baud);
  }

  @Override
  public Optional<BoardEmulator> emulator(
      BoardSpec board, ModeTable table, BoardEmulator.Outputs outputs, IntSupplier random) {
    int tiles = board.tiles().size();
    int patternBytes = tiles * table.bytesPerTile();
    Identity identity =
        new Identity(
            board.boardId().orElse(0),
            table.fingerprint(),
            tiles,
            table.modeCount(),
            patternBytes <= MAX_PATTERN_BYTES ? patternBytes : 0);
    return Optional.of(new NativeEmulator(identity, outputs, random));
  }
}
