package dev.irsd.solver.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Channels;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinkSearchTest {
  private final Solver auto = SolutionChecks.solver("auto");

  @Test
  void provesWhatEnumerationProves() {
    Solver exhaustive = SolutionChecks.solver("exhaustive");
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed * 7919L);
      Problem problem =
          CellProblems.varied(link(seed, 1 + random.nextInt(4), 1 + random.nextInt(4)), random);
      Solution optimum = exhaustive.solve(problem);
      Solution solution = auto.solve(problem);
      CellProblems.assertValid("seed " + seed, problem, solution, optimum);
      assertThat(solution.status()).as("seed %d", seed).isEqualTo(optimum.status());
    }
  }

  @Test
  void provesTheLargestSurface() {
    for (int seed = 0; seed < 12; seed++) {
      Problem problem =
          CellProblems.varied(link(seed, Limits.MAX_TILES, 4), new Random(seed * 7919L));
      assertThat(auto.solve(problem).status()).isEqualTo(Solution.Status.OPTIMAL);
    }
  }

  @Test
  void aLinkWithoutAChannelIsInfeasible() {
    Problem problem = link(0, 100, 2);
    Channels none = problem.channels().withoutSurface().withDirect(new double[2]);
    assertThat(auto.solve(problem.withChannels(none)).status())
        .isEqualTo(Solution.Status.INFEASIBLE);
  }

  @Test
  void staysUnlessSwitchingSavesMoreThanTheThreshold() {
    Problem problem = link(1, 256, 2);
    Modes best = auto.solve(problem).modes();
    int[] near = best.toArray();
    near[7] ^= 1;
    Solver reluctant = Solvers.create("auto", SolverOptions.DEFAULT.withSwitchThresholdDb(1));
    assertThat(reluctant.solve(problem, new Start(Modes.of(near), 0), Budget.UNLIMITED).modes())
        .isEqualTo(Modes.of(near));
    Start far = new Start(Modes.of(new int[256]), 0);
    assertThat(reluctant.solve(problem, far, Budget.UNLIMITED).modes()).isEqualTo(best);
  }

  @Test
  void stopsAtAnyStepAndReplays() {
    Problem problem = link(2, 600, 8);
    Solution optimum = auto.solve(problem);
    Start cold = Start.cold(problem);
    for (int steps = 0; steps < 130; steps++) {
      Solution stopped = auto.solve(problem, cold, Budget.ofSteps(steps));
      CellProblems.assertValid("step " + steps, problem, stopped, optimum);
      assertThat(SolutionChecks.solver("auto").solve(problem, cold, Budget.ofSteps(steps)))
          .isEqualTo(stopped);
    }
  }

  private static Problem link(int seed, int tiles, int modes) {
    Problem problem = RandomProblems.plain(seed, seed % 2, 1 - seed % 2, 1, tiles, modes);
    return seed % 3 == 0 ? problem : CellProblems.asCells(problem, seed % 3 == 1);
  }
}
