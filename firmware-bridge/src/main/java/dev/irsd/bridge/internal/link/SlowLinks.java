package dev.irsd.bridge.internal.link;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.internal.transport.UsbBridges;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Protocol;
import java.util.Locale;
import java.util.Optional;

/** Tells whether a board's link leaves the solver any of the slot. */
public record SlowLinks(UsbBridges bridges) {
  /**
   * Why the link is too slow and what to do about it; empty if it fits.
   *
   * @param stages whether a switch takes two round trips, for a stage and a commit
   */
  public Optional<String> warning(BoardStatus board, boolean stages, long availableNs) {
    BoardSpec spec = board.spec();
    if (!board.up()) {
      return Optional.empty();
    }
    boolean isUno = bridges.isUno(spec.port());
    long wireNs =
        Protocol.wireTimeNs(
            2 * Frame.OVERHEAD_BYTES
                + Short.BYTES * Math.min(spec.tiles().size(), Protocol.MAX_TILES),
            spec.baud());
    long roundTripNs = Math.max(board.roundTripNs(), isUno ? wireNs + UsbBridges.UNO_DELAY_NS : 0);
    long switchNs = (stages ? 2 * roundTripNs : roundTripNs) + spec.settleNs();
    if (switchNs < availableNs) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "board %s takes %.1f ms to %s, but a slot leaves %.1f ms, so slots will be late: %s",
            spec.name(),
            switchNs / 1e6,
            (stages ? "stage and commit" : "confirm") + (spec.settleNs() > 0 ? " and settle" : ""),
            availableNs / 1e6,
            remedy(spec, isUno)));
  }

  private String remedy(BoardSpec spec, boolean isUno) {
    int timerMs = bridges.latencyTimerMs(spec.port()).orElse(0);
    if (timerMs > 1) {
      return "its FTDI latency timer is " + timerMs + " ms; set it to 1, as irsd's udev rule does";
    }
    if (isUno) {
      return "its USB bridge can add 4 ms to each reply; raise slot.deadline_ms, or use an FTDI bridge";
    }
    return "raise slot.deadline_ms"
        + (spec.driver().hasAdjustableBaud() ? " or the baud rate" : "");
  }
}
