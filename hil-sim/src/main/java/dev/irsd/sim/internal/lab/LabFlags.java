package dev.irsd.sim.internal.lab;

import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.GrpcConfig;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.files.Spelling;
import dev.irsd.model.Limits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin that describes the simulated bench. */
public final class LabFlags {
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";
  private static final String OPEN_SOURCE_RIS = "opensourceris";
  private static final BoardDriver.Cells USUAL_CELLS = new BoardDriver.Cells(16, 16, 1);

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Picks the channels, noise and faults." + DEFAULT)
  private long seed = 1;

  @Option(names = "--protocol", paramLabel = "NAME", description = "The kind of board." + DEFAULT)
  private String protocol = OPEN_SOURCE_RIS;

  @Option(
      names = "--surface",
      paramLabel = "CONFIG",
      description = "Take the cells and their states from this config's [surface].")
  private @Nullable Path surfaceConfig;

  @Option(
      names = "--line-speedup",
      paramLabel = "N",
      description = "Run the board's line this many times faster than a real one." + DEFAULT)
  private int lineSpeedup = 1;

  @Option(
      names = "--channel",
      paramLabel = "KIND",
      description = "scene, which is the paper's; scattered; or direct. Default: scene.")
  private ChannelKind channel = ChannelKind.SCENE;

  @Option(names = "--receivers", paramLabel = "N", description = "Of the analyser." + DEFAULT)
  private int receivers = 1;

  @Option(names = "--sweep-ms", paramLabel = "X", description = "A sweep's time." + DEFAULT)
  private double sweepMs = 1;

  @Option(names = "--jitter-db", paramLabel = "X", description = "Of a power reading." + DEFAULT)
  private double jitterDb = ReadingNoise.BENCHMARK.jitterDb();

  @Option(
      names = "--power-snr-db",
      paramLabel = "X",
      description = "The best level over the noise of a power reading." + DEFAULT)
  private double powerSnrDb = ReadingNoise.BENCHMARK.powerSnrDb();

  @Option(
      names = "--complex-snr-db",
      paramLabel = "X",
      description = "The best level over the noise of a complex reading." + DEFAULT)
  private double complexSnrDb = ReadingNoise.BENCHMARK.complexSnrDb();

  @Option(names = "--no-noise", description = "Make every reading exact.")
  private boolean exact;

  @Option(
      names = "--faults",
      paramLabel = "KIND",
      split = ",",
      description = "How the analyser misbehaves: nan, error, split, late, drop.")
  private List<InstrumentFaults.Kind> faults = new ArrayList<>();

  @Option(
      names = "--fault-rate",
      paramLabel = "P",
      description = "The chance of each of those faults, wherever it can strike." + DEFAULT)
  private double faultRate = 0.01;

  @Option(names = "--late-ms", paramLabel = "N", description = "A late reply's delay." + DEFAULT)
  private int lateMs = 3000;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The analyser's port on loopback. Default: any free one.")
  private int port;

  @Option(
      names = "--grpc-port",
      paramLabel = "N",
      description = "The daemon's port in the config that is written." + DEFAULT)
  private int grpcPort = GrpcConfig.DEFAULT.port();

  public long seed() {
    return seed;
  }

  public LabSettings settings() {
    Limits.checkCount("--line-speedup", lineSpeedup, 1000);
    Limits.checkCount("--receivers", receivers, Limits.MAX_RECEIVERS);
    Limits.checkRange("--sweep-ms", sweepMs, 0, Analyser.MOST_SWEEP_MS);
    Limits.checkRange("--jitter-db", jitterDb, 0, 20);
    Limits.checkRange("--power-snr-db", powerSnrDb, -50, 300);
    Limits.checkRange("--complex-snr-db", complexSnrDb, -50, 300);
    Limits.checkRange("--fault-rate", faultRate, 0, 1);
    Limits.checkRange("--late-ms", lateMs, 0, 600_000);
    Limits.checkRange("--port", port, 0, 65535);
    Limits.checkRange("--grpc-port", grpcPort, 0, 65535);
    BoardDriver driver =
        BoardDrivers.named(Spelling.choose("--protocol", protocol, BoardDrivers.names()));
    return new LabSettings(
        driver,
        surface(driver),
        lineSpeedup,
        channel,
        receivers,
        sweepMs,
        exact ? ReadingNoise.NONE : new ReadingNoise(jitterDb, powerSnrDb, complexSnrDb),
        new InstrumentFaults(Set.copyOf(faults), faultRate, seed),
        Duration.ofMillis(lateMs),
        port,
        grpcPort);
  }

  private SurfaceConfig surface(BoardDriver driver) {
    if (surfaceConfig != null) {
      SurfaceConfig given = ConfigFile.readSurface(surfaceConfig);
      return SurfaceConfig.ofEveryCell(given.layout(), Math.max(1, given.codebook().phaseBits()));
    }
    BoardDriver.Cells cells = driver.cells().orElse(USUAL_CELLS);
    SurfaceLayout layout = new SurfaceLayout(cells.columns(), cells.rows(), 1, 1, 0.5);
    if (driver.name().equals(OPEN_SOURCE_RIS)) {
      // Its cells at 5.3 GHz, as in deploy/opensourceris.example.toml.
      layout =
          layout.withCells(new CellSize.Physical(5.3, 20, 13), QualityTargets.OPENSOURCERIS_STATES);
    }
    return SurfaceConfig.ofEveryCell(layout, cells.phaseBits());
  }
}
