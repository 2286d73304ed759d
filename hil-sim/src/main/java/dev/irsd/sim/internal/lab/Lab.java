package dev.irsd.sim.internal.lab;

import com.google.common.base.Ticker;
import com.google.common.io.Closer;
import com.google.common.net.InetAddresses;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.codebook.Codebook;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.config.GrpcConfig;
import dev.irsd.config.NetworkConfig;
import dev.irsd.config.SlotConfig;
import dev.irsd.control.CodebookTable;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.sim.board.PortLink;
import dev.irsd.sim.board.SimulatedBoard;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.rig.Rig;
import dev.irsd.sim.rig.SimulatedFlash;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** A simulated board, and an analyser that measures through it. One thread drives it. */
public final class Lab implements AutoCloseable {
  /** No frame is sent here, so the deadline only bounds the wait for a switch. */
  private static final double DEADLINE_MS = 1000;

  private final Closer parts = Closer.create();
  private final LabSettings settings;
  private final LabFiles files;
  private final Sweeper sweeper;
  private final DaemonConfig config;
  private final String analyserAddress;

  /** Starts both with the channels of this seed, and writes their files. */
  public Lab(LabSettings settings, LabFiles files, long seed) throws IOException {
    this.settings = settings;
    this.files = files;
    this.sweeper = new Sweeper(Ticker.systemTicker(), settings.noise());
    files.prepare();
    try {
      this.config = configFor(startBoard());
      draw(seed);
      this.analyserAddress = startAnalyser();
      files.write(ConfigFile.render(config), analyserAddress, settings);
    } catch (IOException | RuntimeException fault) {
      parts.close();
      throw fault;
    }
  }

  public LabFiles files() {
    return files;
  }

  public String analyserAddress() {
    return analyserAddress;
  }

  /** Starts the real daemon on a free port, until the lab closes, and returns its address. */
  public String startDaemon() throws IOException {
    Rig rig = Rig.start(config, new Rig.Options(List.of(), List.of(), false, false));
    parts.register(rig::close);
    return numeric(rig.daemon().awaitAddress());
  }

  /** Moves to the channels and noise of this seed. */
  Channels draw(long seed) throws IOException {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int receivers = settings.receivers();
    Channels channels =
        settings.channel().draw(settings.surface().codebook(), receivers, seed, random);
    sweeper.face(channels, random);
    Problem truth = new Problem(Setting.PAPER.withCounts(1, receivers, 0).receivers(), channels);
    LabFiles.writeText(files.truth(), ProblemFile.line(new NamedProblem(null, truth)) + "\n");
    return channels;
  }

  Sweeper sweeper() {
    return sweeper;
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private BoardSpec startBoard() throws IOException {
    Codebook codebook = settings.surface().codebook();
    int baud = settings.driver().defaultBaud();
    BoardSpec spec = SimulatedFlash.boards(1, codebook, settings.driver(), baud).get(0);
    Optional<String> misfit = settings.driver().misfit(spec, new CodebookTable(codebook));
    if (misfit.isPresent()) {
      throw new InvalidInputException("--surface", misfit.get());
    }
    int fastBaud = (int) Math.min(BoardSpec.MAX_BAUD, (long) baud * settings.lineSpeedup());
    SimulatedBoard board =
        SimulatedBoard.start(
            SimulatedFlash.boards(1, codebook, settings.driver(), fastBaud).get(0),
            codebook,
            modes -> sweeper.latched(Modes.of(modes)));
    parts.register(board::close);
    if (board.isOnTcp()) {
      return spec.withPort(board.address());
    }
    parts.register(new PortLink(files.boardPort(), board.port())::close);
    return spec.withPort(files.boardPort().toString());
  }

  private String startAnalyser() throws IOException {
    Analyser analyser =
        new Analyser(sweeper, settings.sweepMs(), settings.faults(), LockSupport::parkNanos);
    ScpiServer server =
        ScpiServer.start(
            settings.analyserPort(), analyser.parser(), settings.faults(), settings.lateness());
    parts.register(server::close);
    return numeric(server.address());
  }

  private static String numeric(InetSocketAddress address) {
    return InetAddresses.toUriString(address.getAddress()) + ":" + address.getPort();
  }

  private DaemonConfig configFor(BoardSpec board) {
    NetworkConfig usual =
        settings.grpcPort() == GrpcConfig.DEFAULT.port()
            ? NetworkConfig.DEFAULT
            : NetworkConfig.ANY_LOOPBACK_PORTS;
    GrpcConfig grpc = new GrpcConfig(usual.grpc().host(), settings.grpcPort());
    return DaemonConfig.of(settings.surface(), List.of(board))
        .withNetwork(new NetworkConfig(grpc, usual.http(), usual.access()))
        .withSlot(SlotConfig.ofDeadlineMs(DEADLINE_MS).withWarmUp(false));
  }
}
