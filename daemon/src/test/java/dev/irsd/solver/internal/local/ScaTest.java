package dev.irsd.solver.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Preselection.Criterion;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import dev.irsd.solver.internal.search.SearchState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaTest {
  @ParameterizedTest
  @CsvSource({"2, 2, -100", "2, 2, -15", "3, 0, -60", "0, 3, -100", "1, 1, -10"})
  void theGradientMatchesFiniteDifferences(int decoders, int harvesters, double noiseDbm) {
    SearchState search = begun(RandomProblems.plain(5, decoders, harvesters, 6, 2, 3, noiseDbm));
    Relaxation relaxation = new Relaxation(search);
    double[] blend = new Random(1).doubles(6, 0.1, 0.6).toArray();
    double[] gradient = new double[6];
    relaxation.powerW(blend, search.capW, 1e-7);
    relaxation.logGradient(gradient);
    double nudge = 2e-3;
    for (int at = 0; at < blend.length; at++) {
      double[] moved = blend.clone();
      moved[at] += nudge;
      double above = relaxation.powerW(moved, search.capW, 1e-7);
      moved[at] -= 2 * nudge;
      double below = relaxation.powerW(moved, search.capW, 1e-7);
      assertThat(gradient[at]).isCloseTo(Math.log(above / below) / (2 * nudge), within(2e-3));
    }
    assertThat(Arrays.stream(gradient).map(Math::abs).max().orElseThrow()).isGreaterThan(0.1);
  }

  @Test
  void theObjectiveFallsAtEveryStepOfOnePenalty() {
    int descents = 0;
    for (int seed = 0; seed < 40; seed++) {
      SearchState search =
          begun(RandomProblems.plain(seed, 2, 2, 4, 4, 8, seed % 2 == 0 ? -100 : -15));
      List<double[]> trace = new ArrayList<>();
      new PenaltyDescent(
              search, (penalty, objective) -> trace.add(new double[] {penalty, objective}))
          .run(new int[] {0, 1, 2, 3});
      for (int step = 1; step < trace.size(); step++) {
        assertThat(trace.get(step)[0]).isGreaterThanOrEqualTo(trace.get(step - 1)[0]);
        if (trace.get(step)[0] == trace.get(step - 1)[0]) {
          assertThat(trace.get(step)[1]).isLessThan(trace.get(step - 1)[1]);
          descents++;
        }
      }
    }
    assertThat(descents).isGreaterThan(20);
  }

  @Test
  void projectsOntoTheSimplex() {
    double[] values = {9, 0.9, 0.5, -2, 0.1, 9};
    PenaltyDescent.projectOntoSimplex(values, 1, 5);
    assertThat(values).containsExactly(new double[] {9, 0.7, 0.3, 0, 0, 9}, within(1e-12));
  }

  @Test
  void comesCloseToTheOptimum() {
    double lossDb = 0;
    Solver sca = SolutionChecks.solver("sca");
    Solver exhaustive = SolutionChecks.solver("exhaustive");
    for (int seed = 0; seed < 20; seed++) {
      Problem problem = RandomProblems.plain(seed, 2, 2, 8, 3, 6);
      Solution optimum = exhaustive.solve(problem);
      Solution solution = sca.solve(problem);
      SolutionChecks.assertValid("seed " + seed, problem, solution, optimum);
      lossDb += Decibels.fromRatio(solution.powerW() / optimum.powerW()) / 20;
    }
    assertThat(lossDb).isLessThan(0.3);
  }

  @Test
  void keepsAGoodStartThatPreselectionHasDropped() {
    Problem problem = RandomProblems.plain(8, 2, 2, 8, 3, 8);
    Solution optimum = SolutionChecks.solver("exhaustive").solve(problem);
    Solver narrow =
        Solvers.create(
            "sca",
            SolverOptions.DEFAULT.withPreselection(Preselection.bySize(Criterion.STRONGEST, 1)));
    assertThat(narrow.solve(problem).powerW()).isGreaterThan(1.1 * optimum.powerW());
    Solution warm = narrow.solve(problem, new Start(optimum.modes(), 0), Budget.UNLIMITED);
    assertThat(warm.modes()).isEqualTo(optimum.modes());
  }

  @Test
  void startsFromWhatIsKnownWhenTheReceiversChange() {
    Solver sca = SolutionChecks.solver("sca");
    Modes last = sca.solve(RandomProblems.plain(9, 2, 2, 8, 3, 5)).modes();
    Problem changed = RandomProblems.plain(9, 3, 1, 8, 3, 5);
    Solution held = sca.solve(changed.withPinnedModes(last));
    assertThat(sca.solve(changed, new Start(last, 1), Budget.UNLIMITED).powerW())
        .isPositive()
        .isLessThanOrEqualTo(held.powerW());
  }

  private static SearchState begun(Problem problem) {
    SearchState search = new SearchState(SolverOptions.DEFAULT);
    assertThat(search.begin(problem, Start.cold(problem), Budget.UNLIMITED)).isTrue();
    return search;
  }
}
