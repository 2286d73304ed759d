package dev.irsd.solver.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.FixedModeSolver;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProofTest {
  private final Solver exhaustive = SolutionChecks.solver("exhaustive");

  @Test
  void theTreeEqualsExhaustiveSearchOnAwkwardProblems() {
    List<Solver> provers = List.of(SolutionChecks.solver("bnb"), SolutionChecks.solver("auto"));
    Map<Solution.Status, Integer> seen = new EnumMap<>(Solution.Status.class);
    for (int seed = 0; seed < 5000; seed++) {
      Problem problem = RandomProblems.awkward(seed);
      Solution reference = exhaustive.solve(problem);
      seen.merge(reference.status(), 1, Integer::sum);
      for (Solver prover : provers) {
        assertSame("seed " + seed, problem, prover.solve(problem), reference);
      }
    }
    assertThat(seen).containsOnlyKeys(Solution.Status.OPTIMAL, Solution.Status.INFEASIBLE);
    assertThat(seen.values()).allMatch(count -> count > 500);
  }

  /** Deeper trees than the awkward problems have, from any start, and stopped anywhere. */
  @Test
  void deepTreesEqualExhaustiveSearchAndStopWithValidBounds() {
    Random random = new Random(1);
    for (int seed = 0; seed < 60; seed++) {
      Problem problem =
          RandomProblems.plain(seed, seed % 3, 1 + seed % 4, 4, 5, 3, seed % 2 == 0 ? -100 : -12);
      Solution reference = exhaustive.solve(problem);
      Start start = new Start(Modes.of(random.ints(5, -1, 3).toArray()), seed);
      for (String name : List.of("bnb", "auto")) {
        Solver solver = SolutionChecks.solver(name);
        assertSame(name + seed, problem, solver.solve(problem, start, Budget.UNLIMITED), reference);
        SolutionChecks.assertValid(
            name + seed,
            problem,
            solver.solve(problem, start, Budget.ofSteps(random.nextInt(100))),
            reference);
      }
    }
  }

  @Test
  void autoKeepsTheProofWhileItsSearchesTakeTurns() {
    Problem problem = RandomProblems.plain(5, 1, 3, 8, 6, 12);
    int[] polls = {0};
    Solution shared =
        SolutionChecks.solver("auto").solve(problem, Start.cold(problem), () -> polls[0]++ < 0);
    assertThat(polls[0]).as("outlasts the tree's opening").isGreaterThan(2000);
    assertSame("turns", problem, shared, SolutionChecks.solver("bnb").solve(problem));
  }

  @Test
  void aLooseToleranceEndsSoonerAndDoesNotClaimAnOptimum() {
    Problem problem = RandomProblems.plain(2, 2, 2, 8, 3, 8);
    Solution loose =
        Solvers.create("bnb", SolverOptions.DEFAULT.withGapTolerance(0.5)).solve(problem);
    SolutionChecks.assertValid("loose", problem, loose, exhaustive.solve(problem));
    assertThat(loose.status()).isEqualTo(Solution.Status.FEASIBLE);
    assertThat(loose.powerW() / loose.lowerBoundW()).isLessThanOrEqualTo(1.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "bnb", "exhaustive"})
  void theSurfaceSwitchesOnlyForMoreThanTheThreshold(String name) {
    Problem problem = RandomProblems.plain(3, 2, 2, 8, 3, 4);
    Modes present = Modes.of(0, 0, 0);
    Solution best = exhaustive.solve(problem);
    double savingDb =
        Decibels.fromRatio(new FixedModeSolver().solve(problem, present).powerW() / best.powerW());
    for (double offsetDb : new double[] {-0.05, 0.05}) {
      Solver solver =
          Solvers.create(name, SolverOptions.DEFAULT.withSwitchThresholdDb(savingDb + offsetDb));
      Solution solution = solver.solve(problem, new Start(present, 0), Budget.UNLIMITED);
      SolutionChecks.assertValid(name, problem, solution, best);
      assertThat(solution.modes()).isEqualTo(offsetDb > 0 ? present : best.modes());
    }
  }

  private static void assertSame(
      String label, Problem problem, Solution found, Solution reference) {
    SolutionChecks.assertValid(label, problem, found, reference);
    assertThat(found.status()).as(label).isEqualTo(reference.status());
    assertThat(found.powerW())
        .as(label)
        .isLessThanOrEqualTo(reference.powerW() * (1 + Solution.OPTIMAL_GAP));
  }
}
