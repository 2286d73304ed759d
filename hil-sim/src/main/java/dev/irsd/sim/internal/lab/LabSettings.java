package dev.irsd.sim.internal.lab;

import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.config.SurfaceConfig;
import java.time.Duration;

/**
 * What stands on the simulated bench.
 *
 * @param surface has a tile for each cell
 * @param lineSpeedup how many times faster than a real one the board's line runs
 * @param analyserPort 0 for any free one
 * @param grpcPort for the config that the bench writes
 */
public record LabSettings(
    BoardDriver driver,
    SurfaceConfig surface,
    int lineSpeedup,
    ChannelKind channel,
    int receivers,
    double sweepMs,
    ReadingNoise noise,
    InstrumentFaults faults,
    Duration lateness,
    int analyserPort,
    int grpcPort) {

  /** Whether the cells and the noise are those for which the benchmarks state their targets. */
  boolean areTheBenchmarks() {
    return surface.layout().tiles() == QualityTargets.CELLS
        && surface.codebook().phaseBits() == 1
        && noise.equals(ReadingNoise.BENCHMARK);
  }
}
