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
import dev.irsd.bridge.wire.Protocol;
import java.io.IOException;
import java.util.Optional;
import java.util.function.IntSupplier;

/** A board on irsd's own protocol. */
public final class NativeDriver implements BoardDriver {
  private static final long HEARTBEAT_NS = 200_000_000;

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
  public boolean takesFlashedLayout() {
    return true;
  }

  @Override
  public Optional<String> misfit(BoardSpec board, ModeTable table) {
    if (board.flashed().isEmpty() && board.tiles().size() > Protocol.MAX_TILES) {
      return Optional.of(
          "an irsd board is flashed with at most "
              + Protocol.MAX_TILES
              + " tiles. To drive these "
              + board.tiles().size()
              + ", name the tiles that it has in a [board.flashed] table");
    }
    int bytes = board.flashed().map(flashed -> flashed.patternBytes(table.phaseBits())).orElse(0);
    return bytes > Addressing.ByPattern.MAX_BYTES
        ? Optional.of(
            "a raw pattern of "
                + bytes
                + " bytes is above the limit of "
                + Addressing.ByPattern.MAX_BYTES)
        : Optional.empty();
  }

  @Override
  public LinkTraits traits(BoardSpec board, ModeTable table) {
    int bytesToSet = Addressing.of(board, table).bytesToSet();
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
    Addressing addressing = Addressing.of(board, table);
    return Optional.of(
        new NativeEmulator(
            addressing.identity(),
            (modes, raw) -> outputs.latch(addressing.modesShown(modes, raw), raw),
            random));
  }
}
