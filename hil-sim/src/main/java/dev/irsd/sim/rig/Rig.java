package dev.irsd.sim.rig;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.GrpcConfig;
import dev.irsd.model.Limits;
import dev.irsd.sim.board.SimulatedBoard;
import dev.irsd.sim.radio.LatchLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulated boards for a config, and the real daemon driving them. */
public final class Rig implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("irs-sim");
  private final List<SimulatedBoard> boards = new ArrayList<>();
  private final LatchLog latches;
  private @Nullable DaemonProcess daemon;

  private Rig(int tiles) throws IOException {
    latches = new LatchLog(tiles);
  }

  /** Returns while the daemon is still starting. The config's ports are replaced. */
  public static Rig start(DaemonConfig config, List<String> jvmFlags) throws IOException {
    Rig rig = new Rig(config.surface().layout().tiles());
    try {
      rig.assemble(config, jvmFlags);
      return rig;
    } catch (IOException | RuntimeException fault) {
      rig.close();
      throw fault;
    }
  }

  /** Boards that share the tiles as evenly as they can. */
  public static List<BoardSpec> evenBoards(int count, int tiles, int baud) {
    Limits.checkCount("boards", count, tiles);
    List<BoardSpec> specs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Integer> own =
          IntStream.range(i * tiles / count, (i + 1) * tiles / count).boxed().toList();
      specs.add(new BoardSpec("board" + i, "simulated" + i, baud, OptionalLong.of(i + 1), own));
    }
    return specs;
  }

  public DaemonProcess daemon() {
    return Objects.requireNonNull(daemon);
  }

  public LatchLog latches() {
    return latches;
  }

  @Override
  public void close() throws IOException {
    if (daemon != null) {
      daemon.close();
    }
    boards.forEach(SimulatedBoard::close);
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private void assemble(DaemonConfig config, List<String> jvmFlags) throws IOException {
    List<BoardSpec> specs = new ArrayList<>();
    for (BoardSpec spec : config.boards()) {
      SimulatedBoard board =
          SimulatedBoard.start(
              spec.boardId().orElse(boards.size() + 1),
              spec.tiles().size(),
              config.codebook(),
              spec.baud(),
              modes -> latches.latched(spec.tiles(), modes));
      boards.add(board);
      specs.add(spec.withPort(board.port().toString()));
    }
    Path file = folder.resolve("irsd.toml");
    Files.writeString(
        file, ConfigFile.render(config.withBoards(specs).withGrpc(new GrpcConfig("127.0.0.1", 0))));
    daemon = DaemonProcess.start(file, folder.resolve("irsd.log"), jvmFlags);
  }
}
