package dev.irsd.grpc;

import dev.irsd.bridge.Surface;
import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.codec.internal.FrameObjective;
import dev.irsd.control.SlotLoop;
import dev.irsd.v1.BoardStatus;
import dev.irsd.v1.DaemonStatus;
import java.util.function.LongSupplier;

/** Answers GetStatus without touching the slot thread. */
final class StatusReport {

  private final SlotLoop loop;
  private final Surface surface;
  private final LongSupplier nanoClock;
  private final long startNs;
  private volatile ServiceSettings settings;
  private volatile String dashboardUrl = "";

  StatusReport(ServiceSettings settings, SlotLoop loop, Surface surface, LongSupplier nanoClock) {
    this.settings = settings;
    this.loop = loop;
    this.surface = surface;
    this.nanoClock = nanoClock;
    this.startNs = nanoClock.getAsLong();
  }

  void change(ServiceSettings changed) {
    settings = changed;
  }

  void announceDashboard(String url) {
    dashboardUrl = url;
  }

  DaemonStatus now(String controllingClient) {
    DaemonStatus.Builder status =
        DaemonStatus.newBuilder()
            .setVersion(settings.version())
            .setCodebookFingerprint(settings.codebook().fingerprintHex())
            .setTiles(settings.codebook().layout().tiles())
            .setColumns(settings.codebook().layout().columns())
            .setRows(settings.codebook().layout().rows())
            .setModesPerTile(settings.codebook().modes())
            .setDeadlineUs(DecisionMessages.micros(settings.deadlineNs()))
            .setSolver(settings.solverName())
            .setMaxPowerDbm(settings.maxPowerDbm())
            .setObjective(FrameObjective.encode(settings.objective()))
            .setControllingClient(controllingClient)
            .addAllHeldModes(loop.hold().modes().toList())
            .setSlotThreadStuck(loop.isStuck())
            .setDashboardUrl(dashboardUrl)
            .setRecording(loop.journal().isRecording())
            .setUnrecordedEntries(loop.journal().lostEntries())
            .setUptimeS((nanoClock.getAsLong() - startNs) / 1e9);
    surface.state().tiles().forEach(tile -> status.addModes(tile.mode()));
    loop.counts().forEach((outcome, count) -> status.putSlotsByOutcome(outcome.label(), count));
    for (var board : surface.boards()) {
      status.addBoards(
          BoardStatus.newBuilder()
              .setName(board.spec().name())
              .setPort(board.spec().port())
              .setUp(board.up())
              .setDetail(board.detail())
              .addAllTiles(board.spec().tiles())
              .setRoundTripUs(DecisionMessages.micros(board.roundTripNs()))
              .putAllCounters(board.counters()));
    }
    return status.build();
  }
}
