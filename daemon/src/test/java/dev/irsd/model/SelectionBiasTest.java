package dev.irsd.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.solver.Budget;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chooses modes from estimates whose error lies in the tiles, and judges on the true channel. */
class SelectionBiasTest {
  private static final double OUTAGE = 0.05;

  private final Solver auto = SolutionChecks.solver("auto");
  private final Random random = new Random(1);

  enum Surface {
    SCATTERED,
    HALF_DEAD,
    /** All cells alike, and a quarter turn from a strong direct path: every cell is nearly tied. */
    TIED,
    STRONG_DIRECT,
    /** Each mode has a channel and an error of its own. */
    TILES
  }

  @ParameterizedTest
  @CsvSource({
    "SCATTERED, 256, 2, 1, 1, 0, -11, 200",
    "SCATTERED, 256, 2, 1, 0, 1, 0, 200",
    "SCATTERED, 1024, 2, 1, 1, 0, -5, 100",
    "SCATTERED, 32, 2, 1, 1, 0, -10, 200",
    "SCATTERED, 256, 4, 1, 1, 0, -5, 200",
    "SCATTERED, 256, 8, 1, 1, 0, -5, 100",
    "HALF_DEAD, 256, 2, 1, 1, 0, -20, 200",
    "HALF_DEAD, 256, 8, 1, 1, 0, -20, 100",
    "TIED, 256, 2, 1, 1, 0, -10, 200",
    "STRONG_DIRECT, 256, 2, 1, 1, 0, 5, 200",
    "TILES, 64, 8, 1, 1, 0, -10, 200",
    "TILES, 8, 16, 1, 1, 0, -8, 200",
    "TILES, 3, 8, 1, 1, 0, -15, 200",
    "SCATTERED, 128, 2, 4, 1, 0, -5, 30",
    "SCATTERED, 128, 2, 4, 0, 2, -5, 30",
    "SCATTERED, 128, 2, 4, 2, 0, -12, 30",
    "SCATTERED, 128, 2, 4, 1, 1, -12, 30",
    "STRONG_DIRECT, 128, 2, 4, 2, 1, -5, 30",
  })
  void theOutageHoldsUnderBothObjectives(
      Surface surface,
      int tiles,
      int modes,
      int antennas,
      int decoders,
      int harvesters,
      double errorDb,
      int draws) {
    List<Receiver> receivers = new ArrayList<>();
    for (int i = 0; i < decoders + harvesters; i++) {
      receivers.add(
          i < decoders
              ? new InformationReceiver("r" + i, 3, 0, false)
              : new EnergyReceiver("r" + i, 10, Harvester.PAPER));
    }
    double tileVariance = Decibels.toRatio(errorDb);
    CsiError error = new CsiError.Defaults(tiles * tileVariance, OUTAGE).forAll(receivers.size());
    int answered = 0;
    int missed = 0;
    for (int draw = 0; draw < draws; draw++) {
      Channels truth = truth(surface, receivers.size(), tiles, modes, antennas);
      Problem real = new Problem(receivers, truth).withMaxPowerDbm(draw % 2 == 0 ? 90 : -35);
      Problem told =
          real.withChannels(blurred(truth, surface, tileVariance))
              .withCsiError(error)
              .withObjective(draw % 2 == 0 ? Objective.MIN_POWER : Objective.MAX_MARGIN);
      Solution found = auto.solve(told, Start.cold(told), Budget.ofSteps(100));
      if (found.hasAnswer()) {
        answered++;
        double promisedDb = draw % 2 == 0 ? 0 : found.commonMarginDb();
        double reachedDb =
            Collections.min(Reception.commonMarginsDb(real, found.modes(), found.beams()));
        missed += reachedDb < promisedDb ? 1 : 0;
      }
    }
    assertThat(answered).isGreaterThan(draws * 9 / 10);
    assertThat((double) missed / answered).isLessThanOrEqualTo(OUTAGE);
  }

  @Test
  void theBiasOfScatteredCellsIsNotOverstatedByHalf() {
    Channels estimate = blurred(truth(Surface.SCATTERED, 1, 4096, 2, 1), Surface.SCATTERED, 0.1);
    assertThat(SelectionBias.of(estimate, 0, 409.6, 1).share() / (0.1 / 1.1)).isBetween(0.95, 1.5);
  }

  @Test
  void aFewTilesWithASmallErrorKeepTheirPlainMargins() {
    for (int draw = 0; draw < 100; draw++) {
      Channels channels = truth(Surface.TILES, 1, 3, 8, 8);
      assertThat(SelectionBias.of(channels, 0, 0.5, 4)).isEqualTo(SelectionBias.NONE);
    }
  }

  private Channels truth(Surface surface, int receivers, int tiles, int modes, int antennas) {
    double[] direct = new double[2 * receivers * antennas];
    double directSize = surface == Surface.STRONG_DIRECT ? 2 * tiles : 3;
    Arrays.setAll(direct, at -> directSize * random.nextGaussian());
    Channels channels =
        new Channels(
            receivers, tiles, modes, antennas, direct, new double[direct.length * tiles * modes]);
    if (surface == Surface.TIED) {
      direct[0] = 0;
      direct[1] = 20 * tiles;
      for (int at = 0; at < tiles * modes; at++) {
        channels.reflected()[2 * at] = at % 2 == 0 ? 1 : -1;
      }
      return channels;
    }
    return added(channels, surface, tile -> surface == Surface.HALF_DEAD && tile % 2 == 0 ? 0 : 1);
  }

  private Channels blurred(Channels truth, Surface surface, double tileVariance) {
    return added(truth, surface, tile -> tileVariance);
  }

  /** Adds a Gaussian channel to each cell, turned by its states, or to each mode of a tile. */
  private Channels added(Channels given, Surface surface, IntToDoubleFunction variance) {
    double[] parts = given.reflected().clone();
    for (int i = 0; i < given.receivers(); i++) {
      for (int tile = 0; tile < given.tiles(); tile++) {
        double deviation = Math.sqrt(variance.applyAsDouble(tile) / 2);
        for (int n = 0; n < given.antennas(); n++) {
          double re = 0;
          double im = 0;
          for (int mode = 0; mode < given.modes(); mode++) {
            if (mode == 0 || surface == Surface.TILES) {
              re = deviation * random.nextGaussian();
              im = deviation * random.nextGaussian();
            }
            double turnRad = 2 * Math.PI * mode / given.modes();
            int at = given.reflectedOffset(i, tile, mode) + 2 * n;
            parts[at] += re * Math.cos(turnRad) - im * Math.sin(turnRad);
            parts[at + 1] += re * Math.sin(turnRad) + im * Math.cos(turnRad);
          }
        }
      }
    }
    return new Channels(
        given.receivers(), given.tiles(), given.modes(), given.antennas(), given.direct(), parts);
  }
}
