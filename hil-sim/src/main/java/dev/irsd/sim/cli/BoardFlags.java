package dev.irsd.sim.cli;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.cli.Programs;
import dev.irsd.cli.internal.ProtocolFlag;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.control.CodebookTable;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Problem;
import dev.irsd.sim.radio.FileFrames;
import dev.irsd.sim.rig.Rig;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A picocli mixin that chooses the simulated boards, and with them the surface. */
final class BoardFlags {
  private static final int MOST_BOARDS = 16;

  @Option(names = "--boards", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int boards = 1;

  @Option(
      names = "--surface",
      paramLabel = "CONFIG",
      description = "Take [surface] and [codebook], and so real cells, from this config.")
  private @Nullable Path surfaceConfig;

  @Mixin private ProtocolFlag protocol = new ProtocolFlag();

  BoardDriver driver() {
    return protocol.driver();
  }

  /** The surface has the file's shape, if there is one. */
  DaemonConfig config(@Nullable FileFrames file, SlotConfig slot) {
    BoardDriver driver = driver();
    int rate = protocol.baud();
    return Programs.namingFlags(
        () -> {
          SurfaceConfig surface = surface(file);
          List<BoardSpec> specs = Rig.evenBoards(boards, surface.layout().tiles(), driver, rate);
          for (BoardSpec board : specs) {
            Optional<String> misfit = driver.misfit(board, new CodebookTable(surface.codebook()));
            if (misfit.isPresent()) {
              throw new InvalidInputException("protocol", misfit.get());
            }
          }
          return DaemonConfig.of(surface, specs)
              .withSlot(
                  new SlotConfig(
                      slot.deadlineNs(),
                      slot.marginNs(),
                      Problem.HIGHEST_MAX_POWER_DBM,
                      slot.warmUp(),
                      slot.csi()));
        });
  }

  /** A board of a fixed size gets four tiles. */
  private SurfaceConfig surface(@Nullable FileFrames file) {
    if (surfaceConfig != null) {
      if (file != null) {
        throw new InvalidInputException("--surface", "has no effect beside --csi");
      }
      return ConfigFile.read(surfaceConfig).surface();
    }
    BoardDriver.Cells cells = driver().cells().orElse(null);
    if (cells == null) {
      return file == null ? SurfaceConfig.PAPER : file.surface();
    }
    if (file != null) {
      throw new InvalidInputException(
          "--csi", "gives no patterns for " + driver().title() + " to show");
    }
    Limits.checkCount("boards", boards, MOST_BOARDS);
    return new SurfaceConfig(
        new SurfaceLayout(cells.columns(), cells.rows() * boards, 2, 2 * boards, 0.5),
        new CodebookDesign(7, 7, 2, cells.phaseBits()));
  }
}
