package dev.irsd.sim.rig;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.internal.transport.TcpAddress;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.NetworkConfig;
import dev.irsd.config.RecordingConfig;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.model.Limits;
import dev.irsd.sim.board.SimulatedBoard;
import dev.irsd.sim.radio.LatchLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Simulated boards for a config, and the real daemon driving them. One thread drives it. */
public final class Rig implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("irs-sim");
  private final Map<String, SimulatedBoard> boards = new LinkedHashMap<>();
  private final LatchLog latches;
  private final LogTail log = new LogTail();
  private final Map<String, String> boardBySocket = new HashMap<>();
  private final Options options;
  private DaemonConfig config;
  private @Nullable DaemonProcess daemon;

  /**
   * How the daemon is run.
   *
   * @param arguments further ones for {@code irsd run}
   * @param simulated whether simulated boards replace the configured ports
   * @param records whether it records, into a folder that goes with the rig
   */
  public record Options(
      List<String> jvmFlags, List<String> arguments, boolean simulated, boolean records) {
    public static final Options DEFAULT = new Options(List.of(), List.of(), true, false);
  }

  private Rig(DaemonConfig config, Options options) throws IOException {
    RecordingConfig sizes = config.recording();
    this.config =
        config
            .withNetwork(NetworkConfig.ANY_LOOPBACK_PORTS)
            .withRecording(
                new RecordingConfig(
                    options.records() ? folder : null, sizes.fileMb(), sizes.quotaMb()));
    this.options = options;
    this.latches = new LatchLog(config.surface().layout().tiles());
  }

  /** Returns while the daemon is still starting, on a free loopback port. */
  public static Rig start(DaemonConfig config, Options options) throws IOException {
    Rig rig = new Rig(config, options);
    try {
      if (options.simulated()) {
        rig.simulateBoards();
      }
      rig.startDaemon();
      if (options.simulated() && config.slot().warmUp()) {
        BoardWarmUp.run();
      }
      return rig;
    } catch (IOException | RuntimeException fault) {
      rig.close();
      throw fault;
    }
  }

  /** Boards that share the tiles as evenly as they can. */
  public static List<BoardSpec> evenBoards(int count, int tiles, BoardProtocol protocol, int baud) {
    return evenBoards(count, tiles, protocol.driver(), baud);
  }

  /** Boards that share the tiles as evenly as they can. */
  public static List<BoardSpec> evenBoards(int count, int tiles, BoardDriver driver, int baud) {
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
              driver,
              BoardSpec.Silence.HOLD,
              Optional.empty()));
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
    boardBySocket.put(socket, name);
    Files.deleteIfExists(socket(socket));
    if (!board(name).isOnTcp()) {
      Files.createSymbolicLink(socket(socket), board(name).port());
    }
  }

  /** Its link goes too, since the system may give the terminal's name to another program. */
  public void unplug(String name) throws IOException {
    for (String socket : boards.keySet()) {
      if (boardBySocket.remove(socket, name)) {
        Files.deleteIfExists(socket(socket));
      }
    }
    board(name).unplug();
  }

  public boolean hasBoardAt(String socket) {
    return boardBySocket.containsKey(socket);
  }

  /** For each configured board, whether it is plugged in at its own place. */
  public List<Boolean> boardsInPlace() {
    return config.boards().stream()
        .map(spec -> !options.simulated() || spec.name().equals(boardBySocket.get(spec.name())))
        .toList();
  }

  public void startDaemon() throws IOException {
    daemon =
        DaemonProcess.start(
            Files.writeString(folder.resolve("irsd.toml"), ConfigFile.render(config)),
            log,
            options);
  }

  /** Waits until the daemon is ready. */
  public DaemonClient connect() throws IOException {
    return new DaemonClient(daemon().awaitAddress());
  }

  public String log() {
    return log.toString();
  }

  /** Oldest first. */
  public List<Path> recordings() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".mcap")).sorted().toList();
    }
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
      // Another rig, or the lab's own bridge, may have the configured port.
      SimulatedBoard board =
          SimulatedBoard.start(
              TcpAddress.isMeant(spec.port()) ? spec.withPort(SimulatedBoard.ANY_TCP_PORT) : spec,
              config.codebook(),
              modes -> latches.latched(spec.tiles(), modes));
      boards.put(spec.name(), board);
      plugIn(spec.name(), spec.name());
      specs.add(spec.withPort(board.isOnTcp() ? board.address() : socket(spec.name()).toString()));
    }
    config = config.withBoards(specs);
  }

  private Path socket(String name) {
    return folder.resolve("port" + List.copyOf(boards.keySet()).indexOf(name));
  }
}
