package dev.irsd.solver.internal.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.irsd.model.ComplexVector;
import dev.irsd.model.CsiError;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.FixedModeSolver;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  @ParameterizedTest
  @ValueSource(strings = {"baseline1", "baseline3", "linear-eh"})
  void everyAnswerIsValidAndNeverBelowTheOptimum(String name) {
    Solver scheme = SolutionChecks.solver(name);
    Solver exact = SolutionChecks.solver("bnb");
    int answered = 0;
    for (int seed = 0; seed < 400; seed++) {
      Problem plain = RandomProblems.awkward(seed);
      Problem problem =
          seed % 4 > 0
              ? plain
              : plain.withCsiError(
                  new CsiError.Defaults(1e-12, 0.01).forAll(plain.receivers().size()));
      Solution solution =
          scheme.solve(
              problem, Start.cold(problem), seed % 7 == 0 ? Budget.ofSteps(2) : Budget.UNLIMITED);
      SolutionChecks.assertValid(name + " " + seed, problem, solution, exact.solve(problem));
      answered += solution.hasAnswer() ? 1 : 0;
    }
    assertThat(answered).isGreaterThan(120);
  }

  @Test
  void withoutDecodersBaselineThreeFindsTheBestEnergyCovariance() {
    for (int seed = 0; seed < 20; seed++) {
      Problem problem = RandomProblems.plain(seed, 0, 4, 4, 2, 3);
      Solution solution = SolutionChecks.solver("baseline3").solve(problem);
      assertThat(solution.modes().get(0)).isEqualTo(solution.modes().get(1));
      assertThat(solution.powerW())
          .isCloseTo(
              new FixedModeSolver().solve(problem, solution.modes()).powerW(),
              withinPercentage(0.3));
    }
  }

  @Test
  void baselineThreeAimsStraightAtItsDecoder() {
    Problem problem = RandomProblems.plain(1, 1, 2, 8, 2, 3);
    Solution solution = SolutionChecks.solver("baseline3").solve(problem);
    ComplexVector channel = problem.channels().endToEnd(0, solution.modes());
    ComplexVector beam = solution.beams().information().get("ir0");
    assertThat(channel.receivedPowerW(beam))
        .isCloseTo(channel.squaredNorm() * beam.squaredNorm(), withinPercentage(1e-6));
  }

  @Test
  void baselineOneSpreadsItsEnergyEvenlyOverTheAntennas() {
    Problem problem = RandomProblems.plain(1, 0, 1, 4, 2, 3);
    Solution solution = SolutionChecks.solver("baseline1").solve(problem);
    assertThat(solution.beams().energy()).hasSize(4);
    assertThat(solution.powerW())
        .isCloseTo(
            4 * new FixedModeSolver().solve(problem, solution.modes()).powerW(),
            withinPercentage(0.01));
  }

  @Test
  void aLinearDesignWastesPowerWhereDecodersNeedSomeToo() {
    Problem problem = RandomProblems.plain(1, 2, 2, 8, 2, 3, -25);
    assertThat(SolutionChecks.solver("linear-eh").solve(problem).powerW())
        .isGreaterThan(2 * SolutionChecks.solver("bnb").solve(problem).powerW());
  }

  @Test
  void withoutASurfaceOnlyTheDirectChannelCounts() {
    Problem problem = RandomProblems.plain(1, 0, 1, 4, 2, 3);
    assertThat(SolutionChecks.solver("no-irs").solve(problem).powerW())
        .isCloseTo(
            problem.receivers().get(0).needW()
                / ComplexVector.of(problem.channels().direct()).squaredNorm(),
            withinPercentage(0.01));
  }
}
