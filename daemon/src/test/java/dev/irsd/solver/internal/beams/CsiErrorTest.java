package dev.irsd.solver.internal.beams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsiErrorTest {
  private final Solver exhaustive = SolutionChecks.solver("exhaustive");

  @Test
  void everySolverKeepsTheMarginsAndTheTreeEqualsExhaustiveSearch() {
    List<Solver> provers = List.of(SolutionChecks.solver("bnb"), SolutionChecks.solver("auto"));
    Solver sca = SolutionChecks.solver("sca");
    int proven = 0;
    for (int seed = 0; seed < 1500; seed++) {
      Problem problem =
          blurred(
              seed % 10 == 0
                  ? RandomProblems.plain(seed, 2, 2, 6, 4, 3)
                  : RandomProblems.awkward(seed),
              Math.pow(10, -2 - seed % 7),
              0.01);
      Solution reference = exhaustive.solve(problem);
      String label = "seed " + seed;
      proven += reference.status() == Solution.Status.OPTIMAL ? 1 : 0;
      SolutionChecks.assertValid(label, problem, sca.solve(problem), reference);
      for (Solver prover : provers) {
        Solution found = prover.solve(problem);
        SolutionChecks.assertValid(label, problem, found, reference);
        assertThat(found.status()).as(label).isEqualTo(reference.status());
        SolutionChecks.assertValid(
            label,
            problem,
            prover.solve(problem, Start.cold(problem), Budget.ofSteps(seed % 200)),
            reference);
      }
    }
    assertThat(proven).isGreaterThan(500);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, -100", "3, 0, -100", "1, 1, -20", "1, 0, -100", "0, 1, -100", "0, 3, -100"})
  void requirementsAreMissedNoMoreOftenThanTheOutage(
      int decoders, int harvesters, double noiseDbm) {
    for (int seed = 0; seed < 5; seed++) {
      Problem plain = RandomProblems.plain(seed, decoders, harvesters, 6, 2, 3, noiseDbm);
      Problem problem = blurred(plain, 3e-3, 0.05);
      // A lone receiver's margin is nearly exact.
      assertThat(missedShare(problem, exhaustive.solve(problem)))
          .isBetween(decoders + harvesters == 1 ? 0.01 : 0, 0.05);
      assertThat(missedShare(problem, exhaustive.solve(plain))).isGreaterThan(0.4);
    }
  }

  @Test
  void thePowerFallsToThatOfPerfectCsiWithTheError() {
    Problem plain = RandomProblems.plain(1, 2, 2, 6, 2, 3, -30);
    List<Double> powersW =
        DoubleStream.of(1e-12, 1e-5, 1e-3, 1e-2)
            .mapToObj(share -> exhaustive.solve(blurred(plain, share, 0.01)).powerW())
            .toList();
    assertThat(powersW).isSorted().doesNotHaveDuplicates();
    assertThat(powersW.get(0)).isCloseTo(exhaustive.solve(plain).powerW(), withinPercentage(0.1));
    assertThat(exhaustive.solve(blurred(plain, 10, 0.01)).status())
        .isEqualTo(Solution.Status.INFEASIBLE);
  }

  @Test
  void anOutageOfZeroIsRefusedOnlyBesideAnError() {
    assertThat(new CsiError(List.of(0.0), 0).isZero()).isTrue();
    assertThatThrownBy(() -> new CsiError(List.of(1e-9), 0)).hasMessageStartingWith("outage: ");
  }

  private static Problem blurred(Problem problem, double share, double outage) {
    Channels channels = problem.channels();
    Modes first = Modes.of(new int[channels.tiles()]);
    return problem.withCsiError(
        new CsiError(
            IntStream.range(0, channels.receivers())
                .mapToObj(
                    i -> share * channels.endToEnd(i, first).squaredNorm() / channels.antennas())
                .toList(),
            outage));
  }

  private static double missedShare(Problem problem, Solution solution) {
    assertThat(solution.hasAnswer()).isTrue();
    Random random = new Random(1);
    Channels given = problem.channels();
    int missed = 0;
    for (int draw = 0; draw < 5000; draw++) {
      double[] direct = given.direct().clone();
      for (int n = 0; n < direct.length; n++) {
        direct[n] +=
            Math.sqrt(problem.csiError().variances().get(n / (2 * given.antennas())) / 2)
                * random.nextGaussian();
      }
      missed +=
          Reception.allMet(
                  problem.withChannels(given.withDirect(direct)),
                  solution.modes(),
                  solution.beams())
              ? 0
              : 1;
    }
    return missed / 5000.0;
  }
}
