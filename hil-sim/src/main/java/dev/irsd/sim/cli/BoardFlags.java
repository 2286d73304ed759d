package dev.irsd.sim.cli;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.OpenSourceRisMap;
import dev.irsd.cli.BaudFlag;
import dev.irsd.cli.Programs;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Problem;
import dev.irsd.sim.radio.FileFrames;
import dev.irsd.sim.rig.Rig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A picocli mixin that chooses the simulated boards, and with them the surface. */
final class BoardFlags {
  @Option(names = "--boards", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int boards = 1;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description =
          "The boards' kind: irsd (the default), or opensourceris with four tiles on each.")
  private BoardProtocol protocol = BoardProtocol.IRSD;

  @Mixin private BaudFlag baud = new BaudFlag();

  BoardProtocol protocol() {
    return protocol;
  }

  /** The surface has the file's shape, if there is one. */
  DaemonConfig config(@Nullable FileFrames file, SlotConfig slot) {
    int rate = baud.rateFor(protocol);
    return Programs.namingFlags(
        () -> {
          SurfaceConfig surface = surface(file);

          return DaemonConfig.of(
                  surface, Rig.evenBoards(boards, surface.layout().tiles(), protocol, rate))
              .withSlot(
                  new SlotConfig(
                      slot.deadlineNs(),
                      slot.marginNs(),
                      Problem.HIGHEST_MAX_POWER_DBM,
                      slot.warmUp(),
                      slot.csi()));
        });
  }

  private SurfaceConfig surface(@Nullable FileFrames file) {
    if (protocol == BoardProtocol.IRSD) {
      return file == null ? SurfaceConfig.PAPER : file.surface();
    }
    if (file != null) {
      throw new InvalidInputException("--csi", "gives no patterns for an OpenSourceRIS to show");
    }
    Limits.checkCount("boards", boards, Limits.MAX_TILES / 4);
    int side = OpenSourceRisMap.SIDE;
    return new SurfaceConfig(
        new SurfaceLayout(side, side * boards, 2, 2 * boards, 0.5), new CodebookDesign(7, 7, 2, 1));
  }
}
