package dev.irsd.bridge.driver;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.ModeTable;

/** A kind of board. */
public interface BoardDriver {
  LinkTraits traits(BoardSpec board, ModeTable table);

  /**
   * A link for a port that was just opened.
   *
   * @param nonce a random number, to tell this link's commands from an earlier one's
   */
  BoardLink link(BoardSpec board, ModeTable table, LinkHost host, int nonce);
}
