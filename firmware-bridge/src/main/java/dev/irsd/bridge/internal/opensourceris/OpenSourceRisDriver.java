package dev.irsd.bridge.internal.opensourceris;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkHost;
import dev.irsd.bridge.driver.LinkTraits;

/** The open 16 x 16 surface from TH Köln. */
public final class OpenSourceRisDriver implements BoardDriver {
  /** Rare, because a check that is under way holds up a slot by its 7 ms. */
  private static final long IDLE_CHECK_NS = 2_000_000_000;

  @Override
  public LinkTraits traits(BoardSpec board, ModeTable table) {
    return new LinkTraits(
        TextLine.BYTES_TO_SET,
        IDLE_CHECK_NS,
        /* stages= */ false,
        /* checksummed= */ false,
        /* resetsOnOpen= */ false);
  }

  @Override
  public BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce) {
    return new OpenSourceRisLink(board, table, host);
  }
}
