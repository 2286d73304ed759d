package dev.irsd.bridge;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** Tells whether a board's link leaves the solver any of the slot. */
public final class LinkFit {
  private LinkFit() {}

  /** Why the link is too slow and what to do about it; empty if it fits. */
  public static Optional<String> warning(BoardStatus board, long availableNs) {
    return warning(board, availableNs, Ports.latencyTimerMs(board.spec().port()));
  }

  static Optional<String> warning(BoardStatus board, long availableNs, OptionalInt latencyTimerMs) {
    if (!board.up() || board.roundTripNs() < availableNs) {
      return Optional.empty();
    }
    String remedy =
        latencyTimerMs.orElse(0) > 1
            ? "its FTDI latency timer is "
                + latencyTimerMs.getAsInt()
                + " ms; set it to 1, as irsd's udev rule does"
            : "raise slot.deadline_ms"
                + (board.spec().protocol() == BoardProtocol.IRSD ? " or the baud rate" : "");
    return Optional.of(
        String.format(
            Locale.ROOT,
            "board %s takes %.1f ms to confirm, but a slot leaves %.1f ms, so slots will be late: %s",
            board.spec().name(),
            board.roundTripNs() / 1e6,
            availableNs / 1e6,
            remedy));
  }
}
