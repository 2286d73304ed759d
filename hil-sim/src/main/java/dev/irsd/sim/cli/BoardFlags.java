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
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Problem;
import dev.irsd.sim.board.SimulatedBoard;
import dev.irsd.sim.radio.FileFrames;
import dev.irsd.sim.rig.SimulatedFlash;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  @Option(
      names = "--every-cell",
      description = "Set each cell by itself: the paper's 600, or all that the boards have.")
  private boolean everyCell;

  @Option(
      names = "--cells",
      paramLabel = "COLUMNSxROWS",
      description = "With --every-cell: another size, such as 64x64.")
  private @Nullable String size;

  @Option(
      names = "--phase-bits",
      paramLabel = "B",
      description = "With --every-cell: 1 to 3. Default: the surface's own, or 1.")
  private @Nullable Integer phaseBits;

  @Option(names = "--tcp", description = "Put the boards behind simulated network bridges.")
  private boolean tcp;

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
          List<BoardSpec> specs = SimulatedFlash.boards(boards, surface.codebook(), driver, rate);
          for (BoardSpec board : specs) {
            Optional<String> misfit = driver.misfit(board, new CodebookTable(surface.codebook()));
            if (misfit.isPresent()) {
              throw new InvalidInputException("protocol", misfit.get());
            }
          }
          return DaemonConfig.of(surface, tcp ? onTcp(specs) : specs)
              .withSlot(
                  new SlotConfig(
                      slot.deadlineNs(),
                      marginNs(slot),
                      Problem.HIGHEST_MAX_POWER_DBM,
                      slot.warmUp(),
                      slot.csi()));
        });
  }

  /** A frame of every cell is long on its way, and the daemon's clock starts only once it is in. */
  private long marginNs(SlotConfig slot) {
    return everyCell ? Math.max(slot.marginNs(), slot.deadlineNs() * 3 / 10) : slot.marginNs();
  }

  private static List<BoardSpec> onTcp(List<BoardSpec> specs) {
    return specs.stream().map(board -> board.withPort(SimulatedBoard.ANY_TCP_PORT)).toList();
  }

  private SurfaceConfig surface(@Nullable FileFrames file) {
    if (!everyCell) {
      if (size != null || phaseBits != null) {
        throw new InvalidInputException(
            size != null ? "--cells" : "--phase-bits", "needs --every-cell");
      }
      return tiledSurface(file);
    }
    if (file != null) {
      throw new InvalidInputException("--every-cell", "has no effect beside --csi");
    }
    SurfaceConfig tiled = tiledSurface(null);
    return SurfaceConfig.ofEveryCell(
        size == null ? tiled.layout() : resized(tiled.layout(), size),
        Objects.requireNonNullElse(phaseBits, Math.max(1, tiled.codebook().phaseBits())));
  }

  private static SurfaceLayout resized(SurfaceLayout layout, String size) {
    Matcher sides = Pattern.compile("(?i)(\\d{1,4})x(\\d{1,4})").matcher(size);
    if (!sides.matches()) {
      throw new InvalidInputException(
          "--cells", "must be COLUMNSxROWS, such as 64x64, not \"" + Spelling.excerpt(size) + "\"");
    }
    int columns = Integer.parseInt(sides.group(1));
    int rows = Integer.parseInt(sides.group(2));
    Limits.checkCount("--cells", (long) columns * rows, Limits.MAX_TILES);
    Limits.checkRange("--cells", Math.max(columns, rows), 1, SurfaceLayout.MAX_CELLS_A_SIDE);
    return new SurfaceLayout(columns, rows, 1, 1, layout.cellSize(), layout.states());
  }

  /** A board of a fixed size gets four tiles. */
  private SurfaceConfig tiledSurface(@Nullable FileFrames file) {
    if (surfaceConfig != null) {
      if (file != null) {
        throw new InvalidInputException("--surface", "has no effect beside --csi");
      }
      return ConfigFile.readSurface(surfaceConfig);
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
