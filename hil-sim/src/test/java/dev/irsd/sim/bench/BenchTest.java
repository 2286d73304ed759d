package dev.irsd.sim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.Modes;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.cli.Ran;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.FixedModeSolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BenchTest {
  @Test
  void manyDecodersOnFewPathsTakeAtMostFortyIterations() {
    FixedModeSolver solver = new FixedModeSolver();
    Draws draws = new Draws(Setting.PAPER.withCounts(8, 8, 2), 3);
    for (int seed = 400; seed < 440; seed++) {
      assertThat(solver.solve(draws.refined(seed, 8), Modes.of(0, 0, 0)).status())
          .isIn(Solution.Status.OPTIMAL, Solution.Status.INFEASIBLE);
      assertThat(solver.iterations()).isLessThanOrEqualTo(40);
    }
  }

  @Test
  void percentilesGoByNearestRankAndSkipMissingValues() {
    Samples samples = new Samples();
    DoubleStream.of(4, Double.NaN, 1, 3, 2).forEach(samples::add);
    assertThat(new double[] {samples.median(), samples.percentile(99), samples.mean()})
        .containsExactly(2.5, 4, 2.5);
    assertThat(samples.percentile(50)).isEqualTo(2);
    assertThat(samples.halfInterval()).isCloseTo(3.182 * Math.sqrt(5.0 / 12), within(1e-3));
  }

  @Test
  void aPartsDrawsDoNotDependOnWhatRanBeforeIt() throws IOException {
    Bench bench = new Bench(1, 0.01);
    List<Long> seeds = new ArrayList<>();
    Bench.Part part = same -> seeds.add(same.seed());
    bench.runFromFirstSeed(part);
    bench.runFromFirstSeed(part);
    assertThat(seeds.get(1)).isEqualTo(seeds.get(0));
  }

  @Test
  void printsARowForEachMeasurement() {
    assertThat(Ran.sim("bench", "warm-start", "--effort", 0.01, "--seed", 1).ok().lines())
        .filteredOn(line -> line.contains("dB less power"))
        .hasSize(2);
    assertThat(Ran.sim("bench", "prof").err()).contains("did you mean \"proof\"");
  }
}
