package dev.irsd.sim.internal.lab;

import dev.irsd.codebook.CellState;
import dev.irsd.codebook.CellStates;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What 256 cells of one bit must reach under {@link ReadingNoise#BENCHMARK}, on average. */
public final class QualityTargets {
  public static final int CELLS = 256;
  private static final Map<Integer, Double> SEARCH_LOSS_DB_BY_READINGS =
      Map.of(1024, 1.5, 2048, 0.3);
  public static final int SOUNDING_MEASUREMENTS = 1100;
  public static final double SOUNDING_LOSS_DB = 0.5;
  public static final int SOUNDING_MET_PERCENT = 99;

  /** The board's two states at 5.3 GHz. */
  public static final CellStates OPENSOURCERIS_STATES =
      CellStates.of(List.of(new CellState(-2.4, -82), new CellState(-2.7, 27)));

  private QualityTargets() {}

  /** Empty for a number of readings that has no target. */
  public static Optional<Double> searchLossDb(int readings) {
    return Optional.ofNullable(SEARCH_LOSS_DB_BY_READINGS.get(readings));
  }

  public static boolean soundingMeets(double metPercent, double lossDb, double mostMeasurements) {
    return metPercent >= SOUNDING_MET_PERCENT
        && lossDb <= SOUNDING_LOSS_DB
        && mostMeasurements <= SOUNDING_MEASUREMENTS;
  }
}
