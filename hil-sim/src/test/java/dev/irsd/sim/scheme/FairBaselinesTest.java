package dev.irsd.sim.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.solver.FixedModeSolver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where needs lie 80 dB apart, rounding must not make a baseline look worse than it is. */
class FairBaselinesTest {
  @ParameterizedTest
  @CsvSource({"2, 2", "4, 2", "2, 5"})
  void baselineOneIsTheOptimumOfItsModes(int decoders, int harvesters) {
    Draws draws = new Draws(Setting.PAPER.withCounts(8, decoders, harvesters), 3);
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = draws.refined(seed, 8);
      Solution random = Solvers.create("baseline1", SolverOptions.DEFAULT).solve(problem);
      assertThat(random.hasAnswer()).as("seed " + seed).isTrue();
      assertThat(random.powerW())
          .isCloseTo(
              new FixedModeSolver().solve(problem, random.modes()).powerW(), withinPercentage(0.1));
    }
  }

  @Test
  void baselineThreeAnswersWheneverMaximumRatioBeamsCanReachTheSinr() {
    Draws draws = new Draws(Setting.PAPER, 3);
    Modes modes = Modes.of(0, 0, 0);
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = draws.refined(seed, 1);
      ComplexVector first = problem.channels().endToEnd(0, modes);
      ComplexVector second = problem.channels().endToEnd(1, modes);
      double overlap =
          first.receivedPowerW(second.conjugated()) / first.squaredNorm() / second.squaredNorm();
      assertThat(Solvers.create("baseline3", SolverOptions.DEFAULT).solve(problem).hasAnswer())
          .as("seed " + seed)
          .isEqualTo(overlap < 0.1);
    }
  }
}
