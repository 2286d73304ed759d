package dev.irsd.bridge;

import dev.irsd.bridge.internal.link.SlowLinks;
import dev.irsd.bridge.internal.transport.UsbBridges;
import java.util.Optional;

/** Tells whether a board's link leaves the solver any of the slot. */
public final class LinkFit {
  private LinkFit() {}

  /** Why the link of a board that switches alone is too slow, and what to do; empty if it fits. */
  public static Optional<String> warning(BoardStatus board, long availableNs) {
    return new SlowLinks(UsbBridges.SYSTEM).warning(board, false, availableNs);
  }
}
