package dev.irsd.sim.bench;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.probing.Estimate;
import dev.irsd.probing.Probe;
import dev.irsd.probing.Sounding;
import dev.irsd.probing.SoundingPlan;
import dev.irsd.probing.UnusableMeasurements;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Noise;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.internal.lab.QualityTargets;
import dev.irsd.sim.internal.lab.ReadingNoise;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Sounds every cell, designs on the estimate with its margins, and judges on the true channel. */
final class SoundingBench {
  private static final double SNR_DB = ReadingNoise.BENCHMARK.complexSnrDb();
  private static final int MOST_MEASUREMENTS = QualityTargets.SOUNDING_MEASUREMENTS;
  private static final double TARGET_DB = QualityTargets.SOUNDING_LOSS_DB;
  private static final double FIRMWARE_STEP_MS = 2;
  private static final Setting ONE_LINK = Setting.PAPER.withCounts(1, 1, 0);

  private final Samples measurements = new Samples();
  private final Samples computingMs = new Samples();
  private final Samples excessDb = new Samples();
  private final Samples met = new Samples();
  private long measuringNs;

  private SoundingBench() {}

  static void run(Bench bench) {
    measure(bench, ONE_LINK, cells(16), 1, 1000).reportQuality(bench, "one link");
    SurfaceLayout real =
        cells(16).withCells(cells(16).cellSize(), QualityTargets.OPENSOURCERIS_STATES);
    measure(bench, ONE_LINK, real, 1, 1000)
        .reportQuality(bench, "one link, OpenSourceRIS's states");
    measure(bench, Setting.PAPER, cells(16), 1, 300).reportQuality(bench, "N=8, K=J=2");
    bench.row(
        "The same, one link of 2-bit cells", measure(bench, ONE_LINK, cells(16), 2, 200).quality());
    measure(bench, Setting.PAPER, cells(32), 1, 5).reportTime(bench);
  }

  private static SurfaceLayout cells(int side) {
    return new SurfaceLayout(side, side, side, side, 0.5);
  }

  private static SoundingBench measure(
      Bench bench, Setting setting, SurfaceLayout layout, int phaseBits, int count) {
    Codebook codebook = new CodebookDesign(1, 1, 1 << phaseBits, phaseBits).generate(layout);
    Draws draws = new Draws(setting, codebook);
    Solver auto = bench.solver("auto");
    Random random = new Random(bench.seed());
    SoundingBench results = new SoundingBench();
    for (int draw = 0; draw < bench.scaled(count); draw++) {
      Problem truth = draws.full(bench.seed()).withMaxPowerDbm(Problem.HIGHEST_MAX_POWER_DBM);
      Solution perfect = auto.solve(truth);
      if (perfect.hasAnswer()) {
        Solution found =
            results
                .sound(codebook, truth, perfect.modes(), random)
                .map(auto::solve)
                .filter(Solution::hasAnswer)
                .orElse(null);
        // A sounding that is refused, or gets no answer, counts as a miss.
        results.met.add(
            found != null && Reception.allMet(truth, found.modes(), found.beams()) ? 100 : 0);
        results.excessDb.add(found == null ? Double.NaN : Bench.excessDb(found, perfect));
      }
    }
    return results;
  }

  private Optional<Problem> sound(Codebook codebook, Problem truth, Modes best, Random random) {
    Channels channels = truth.channels();
    List<Double> variances = Noise.variances(channels, best, Decibels.toRatio(-SNR_DB));
    SoundingPlan plan =
        new SoundingPlan(
            truth.receivers().stream().map(Receiver::id).toList(),
            channels.antennas(),
            IntStream.range(0, codebook.modes()).boxed().toList(),
            List.of(),
            0,
            true);
    Probe radio =
        (state, planned) -> {
          long stepStartNs = System.nanoTime();
          double[] parts = Noise.measured(channels, state, variances, random);
          measuringNs += System.nanoTime() - stepStartNs;
          return parts;
        };
    measuringNs = 0;
    long startNs = System.nanoTime();
    try {
      Estimate estimate = new Sounding(codebook, plan).run(radio);
      computingMs.add((System.nanoTime() - startNs - measuringNs) / 1e6);
      measurements.add(estimate.measurements());
      return Optional.of(
          truth
              .withChannels(estimate.channels())
              .withCsiError(new CsiError(estimate.variances(), CsiError.DEFAULT_OUTAGE)));
    } catch (UnusableMeasurements refused) {
      return Optional.empty();
    }
  }

  private void reportQuality(Bench bench, String shape) {
    double most = measurements.percentile(100);
    bench.target(
        "Sounding 256 cells at 30 dB, " + shape,
        "99% for " + TARGET_DB + " dB in " + MOST_MEASUREMENTS,
        QualityTargets.soundingMeets(met.mean(), excessDb.mean(), most),
        quality());
  }

  private String quality() {
    return Bench.text(
        "%.2f%% of %d met for %.2f +- %.2f dB, in at most %.0f measurements",
        met.mean(),
        met.count(),
        excessDb.mean(),
        excessDb.halfInterval(),
        measurements.percentile(100));
  }

  private void reportTime(Bench bench) {
    double measuringMs = FIRMWARE_STEP_MS * measurements.mean();
    double slowestMs = computingMs.percentile(100);
    bench.target(
        "Check and fit of 1,024 cells, N=8, K=J=2",
        Bench.text("below the %.0f ms of measuring", measuringMs),
        slowestMs < measuringMs,
        Bench.text(
            "median %.0f ms, at most %.0f ms, for %.0f measurements",
            computingMs.median(), slowestMs, measurements.mean()));
  }
}
