package dev.irsd.bridge.internal.irsd;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.wire.Frame;

/** A board on irsd's own protocol. */
public final class NativeDriver implements BoardDriver {
  private static final long HEARTBEAT_NS = 200_000_000;

  @Override
  public LinkTraits traits(BoardSpec board, ModeTable table) {
    int bytesToSet = 2 * Frame.OVERHEAD_BYTES + Short.BYTES * board.tiles().size();
    return new LinkTraits(
        bytesToSet,
        HEARTBEAT_NS,
        /* stages= */ true,
        /* checksummed= */ true,
        /* resetsOnOpen= */ true);
  }

  @Override
  public BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce) {
    return new NativeLink(board, table, host, nonce);
  }
}
