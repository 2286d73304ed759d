package dev.irsd.solver.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Decibels;
import dev.irsd.model.Limits;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellSearchTest {
  private final Solver auto = SolutionChecks.solver("auto");
  private final SearchState state = new SearchState(SolverOptions.DEFAULT);
  private final CellSearch cells = new CellSearch(state);

  @Test
  void noChoiceBeatsTheBound() {
    Solver exact = SolutionChecks.solver("bnb");
    int tighterThanNorms = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed * 7919L);
      Problem problem =
          CellProblems.varied(seed % 3 == 0 ? RandomProblems.awkward(seed) : small(random), random);
      Solution optimum =
          (seed % 4 == 0 ? SolutionChecks.solver("exhaustive") : exact).solve(problem);
      Solution whole = search(problem, Budget.UNLIMITED);
      CellProblems.assertValid("seed " + seed, problem, whole, optimum);
      Solution stopped = search(problem, Budget.ofSteps(random.nextInt(300)));
      CellProblems.assertValid("stopped, seed " + seed, problem, stopped, optimum);
      state.begin(problem, Start.cold(problem), Budget.UNLIMITED);
      tighterThanNorms += whole.lowerBoundW() > 1.1 * state.finish(problem).lowerBoundW() ? 1 : 0;
    }
    assertThat(tighterThanNorms).isGreaterThan(150);
  }

  /** The search's answer would hide a false bound, which is never reported above that answer. */
  @Test
  void noChoiceBeatsTheBoundThatIsDrawnWithoutAnAnswer() {
    Solver exhaustive = SolutionChecks.solver("exhaustive");
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed * 104_729L);
      Problem problem = CellProblems.varied(small(random), random);
      if (state.begin(problem, Start.cold(problem), Budget.UNLIMITED)) {
        new CellBound(state).raise(2 + seed % 2);
      }
      CellProblems.assertValid(
          "seed " + seed, problem, state.finish(problem), exhaustive.solve(problem));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 2", "2, 2, 4", "2, 0, 2", "0, 3, 8", "1, 0, 3"})
  void endsByItselfWithFarLessGapThanNormsLeave(int decoders, int harvesters, int states) {
    Problem problem = cells(1, decoders, harvesters, 300, states);
    Solution least = auto.solve(problem);
    CellProblems.assertValid("least power", problem, least, least);
    state.begin(problem, Start.cold(problem), Budget.UNLIMITED);
    double byNormsW = state.finish(problem).lowerBoundW();
    assertThat(Decibels.fromRatio(least.powerW() / least.lowerBoundW()))
        .isLessThan(0.6 * Decibels.fromRatio(least.powerW() / byNormsW));

    Problem fixed =
        problem
            .withObjective(Objective.MAX_MARGIN)
            .withMaxPowerDbm(30 + Decibels.fromRatio(least.powerW()));
    Solution best = auto.solve(fixed);
    CellProblems.assertValid("best margin", fixed, best, best);
    assertThat(best.commonMarginDb()).isBetween(-0.7, 0.7);
  }

  @Test
  void servesPinsAndCsiErrorAndStopsAtAnyStepWithTheSameBits() {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed * 7919L);
      Problem problem =
          CellProblems.varied(cells(seed, seed % 3, 2, 70 + seed, 2 + seed % 2), random);
      Solution whole = auto.solve(problem);
      assertThat(whole.hasAnswer()).as("seed %d", seed).isTrue();
      for (int steps = 0; steps < 1000; steps += 1 + steps) {
        Solution stopped = auto.solve(problem, Start.cold(problem), Budget.ofSteps(steps));
        CellProblems.assertValid(seed + " after " + steps, problem, stopped, whole);
        assertThat(
                SolutionChecks.solver("auto")
                    .solve(problem, Start.cold(problem), Budget.ofSteps(steps)))
            .isEqualTo(stopped);
      }
    }
  }

  @Test
  void aWarmStartLosesNothingAndEndsSooner() {
    Problem problem = cells(2, 2, 2, 600, 2);
    int[] polls = {0, 0};
    Solution cold = auto.solve(problem, Start.cold(problem), () -> polls[0]++ < 0);
    Solution warm = auto.solve(problem, new Start(cold.modes(), 0), () -> polls[1]++ < 0);
    assertThat(warm.powerW()).isLessThanOrEqualTo(cold.powerW() * (1 + 1e-5));
    assertThat(polls[1]).isLessThan(polls[0]);
  }

  @Test
  void moreDecodersThanAntennasGetANegativeMargin() {
    Problem problem = CellProblems.asCells(RandomProblems.plain(3, 3, 0, 2, 100, 2), true);
    assertThat(auto.solve(problem).hasAnswer()).isFalse();
    Problem fixed = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(0);
    assertThat(auto.solve(fixed).commonMarginDb()).isBetween(-8.0, -6.9);
  }

  @ParameterizedTest
  @CsvSource({"auto", "bnb", "sca", "exhaustive"})
  void everySearchKeepsItsBudgetOnTheLargestSurface(String name) {
    Problem problem = cells(4, 1, 1, Limits.MAX_TILES, 2);
    int[] polls = {0};
    Solution solution =
        SolutionChecks.solver(name).solve(problem, Start.cold(problem), () -> ++polls[0] > 9000);
    assertThat(solution.hasAnswer()).isTrue();
    assertThat(polls[0]).isLessThanOrEqualTo(9001);
  }

  private Solution search(Problem problem, Budget budget) {
    if (state.begin(problem, Start.cold(problem), budget)) {
      cells.run();
    }
    return state.finish(problem);
  }

  private static Problem cells(int seed, int decoders, int harvesters, int tiles, int states) {
    return CellProblems.asCells(
        RandomProblems.plain(seed, decoders, harvesters, 4, tiles, states), true);
  }

  private static Problem small(Random random) {
    int decoders = random.nextInt(3);
    int harvesters = random.nextInt(4) + (decoders == 0 ? 1 : 0);
    int states = 2 + random.nextInt(3);
    int tiles = 1 + random.nextInt(states == 2 ? 6 : 3);
    int antennas = Math.max(decoders, 1 + random.nextInt(3));
    double noiseDbm = random.nextBoolean() ? -100 : -10;
    Problem problem =
        RandomProblems.plain(
            random.nextLong(), decoders, harvesters, antennas, tiles, states, noiseDbm);
    return random.nextInt(3) == 0 ? problem : CellProblems.asCells(problem, random.nextBoolean());
  }
}
