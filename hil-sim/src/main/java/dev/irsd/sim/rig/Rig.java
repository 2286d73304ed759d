package dev.irsd.sim.rig;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.irsd.bridge.BoardProtocol;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Simulated boards for a config, and the real daemon driving them. One thread drives it. */
public final class Rig implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("irs-sim");
  private final Map<String, SimulatedBoard> boards = new LinkedHashMap<>();
  private final LatchLog latches;
  private final List<String> jvmFlags;
  private DaemonConfig config;
  private @Nullable DaemonProcess daemon;

  private Rig(DaemonConfig config, List<String> jvmFlags) throws IOException {
    this.config = config.withGrpc(new GrpcConfig("127.0.0.1", 0));
    this.jvmFlags = jvmFlags;
    this.latches = new LatchLog(config.surface().layout().tiles());
  }

  /** Returns while the daemon is still starting. The config's ports are replaced. */
  public static Rig start(DaemonConfig config, List<String> jvmFlags) throws IOException {
    return start(config, jvmFlags, true);
  }

  /** Without simulation, the daemon opens the boards' ports as they are configured. */
  public static Rig start(DaemonConfig config, List<String> jvmFlags, boolean simulated)
      throws IOException {
    Rig rig = new Rig(config, jvmFlags);
    try {
      if (simulated) {
        rig.simulateBoards();
      }
      rig.startDaemon();
      return rig;
    } catch (IOException | RuntimeException fault) {
      rig.close();
      throw fault;
    }
  }

  /** Boards that share the tiles as evenly as they can. */
  public static List<BoardSpec> evenBoards(int count, int tiles, BoardProtocol protocol, int baud) {
    Limits.checkCount("boards", count, tiles);
    List<BoardSpec> specs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Integer> own =
          IntStream.range(i * tiles / count, (i + 1) * tiles / count).boxed().toList();
      specs.add(
          new BoardSpec(
              "board" + i,
              "simulated" + i,
              baud,
              OptionalLong.of(i + 1),
              own,
              protocol,
              BoardSpec.Silence.HOLD));
    }
    return specs;
  }

  public DaemonProcess daemon() {
    return Objects.requireNonNull(daemon);
  }

  public LatchLog latches() {
    return latches;
  }

  public SimulatedBoard board(String name) {
    return Objects.requireNonNull(boards.get(name));
  }

  /** Plugs a board in where another board, or itself, is configured. */
  public void plugIn(String name, String socket) throws IOException {
    board(name).plugIn();
    Files.deleteIfExists(socket(socket));
    Files.createSymbolicLink(socket(socket), board(name).port());
  }

  /** Its link goes too, since the system may give the terminal's name to another program. */
  public void unplug(String name) throws IOException {
    for (String socket : boards.keySet()) {
      if (board(name).isPluggedIn()
          && Files.isSymbolicLink(socket(socket))
          && Files.readSymbolicLink(socket(socket)).equals(board(name).port())) {
        Files.delete(socket(socket));
      }
    }
    board(name).unplug();
  }

  public void startDaemon() throws IOException {
    Path file = Files.writeString(folder.resolve("irsd.toml"), ConfigFile.render(config));
    daemon = DaemonProcess.start(file, folder.resolve("irsd.log"), jvmFlags);
  }

  public String log() throws IOException {
    return Files.readString(folder.resolve("irsd.log"));
  }

  @Override
  public void close() throws IOException {
    if (daemon != null) {
      daemon.close();
    }
    boards.values().forEach(SimulatedBoard::close);
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private void simulateBoards() throws IOException {
    List<BoardSpec> specs = new ArrayList<>();
    for (BoardSpec spec : config.boards()) {
      boards.put(
          spec.name(),
          SimulatedBoard.start(
              spec, config.codebook(), modes -> latches.latched(spec.tiles(), modes)));
      plugIn(spec.name(), spec.name());
      specs.add(spec.withPort(socket(spec.name()).toString()));
    }
    config = config.withBoards(specs);
  }

  private Path socket(String name) {
    return folder.resolve("port" + List.copyOf(boards.keySet()).indexOf(name));
  }
}
