package dev.irsd.solver.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.model.Vectors;
import dev.irsd.solver.Budget;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import dev.irsd.solver.internal.search.SearchState;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** The tree alone, with no climb to hide a choice that it wrongly prunes, against enumeration. */
class LaneTreeTest {
  private final Solver exhaustive = SolutionChecks.solver("exhaustive");
  private final SearchState search = new SearchState(SolverOptions.DEFAULT);
  private final LaneTree tree = new LaneTree(search, modes -> {});
  private int planted;
  private int narrowed;

  @Test
  void provesWhatEnumerationDoesOnAwkwardProblems() {
    for (int seed = 0; seed < 1200; seed++) {
      Problem problem = deepened(RandomProblems.awkward(seed), new Random(seed));
      if (seed % 4 == 1) {
        problem = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(seed % 70);
      }
      compare("seed " + seed, problem, new Random(seed));
    }
    assertThat(planted).isGreaterThan(1000);
    assertThat(narrowed).isGreaterThan(50);
  }

  @Test
  void servesAnyNumberOfHarvestersUnderCsiErrorAndBothObjectives() {
    for (int seed = 0; seed < 72; seed++) {
      Problem problem =
          RandomProblems.plain(seed, seed % 2, 1 + seed % 7, 3, 4, 2, seed % 5 == 0 ? -12 : -100);
      problem = deepened(problem, new Random(seed));
      if (seed % 3 > 0) {
        problem =
            problem.withCsiError(
                new CsiError.Defaults(1e-8, 0.01).forAll(problem.receivers().size()));
      }
      if (seed % 4 == 3) {
        problem = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(40);
      }
      compare("seed " + seed, problem, new Random(seed));
    }
    assertThat(planted).isGreaterThan(150);
    assertThat(narrowed).isGreaterThan(10);
  }

  @Test
  void autoProvesTenTilesAndRepeatsItselfExactlyWhereverItIsStopped() {
    Problem problem = RandomProblems.plain(3, 1, 2, 4, 10, 4);
    Solver auto = SolutionChecks.solver("auto");
    Solution proven = auto.solve(problem, Start.cold(problem), Budget.ofSteps(100_000));
    assertThat(proven.status()).isEqualTo(Solution.Status.OPTIMAL);
    assertThat(proven.powerW())
        .isCloseTo(
            SolutionChecks.solver("bnb").solve(problem).powerW(), Percentage.withPercentage(0.1));
    for (int steps = 20; steps < 2000; steps *= 3) {
      Solution cut = auto.solve(problem, Start.cold(problem), Budget.ofSteps(steps));
      SolutionChecks.assertValid("steps " + steps, problem, cut, proven);
      assertThat(
              SolutionChecks.solver("auto")
                  .solve(problem, Start.cold(problem), Budget.ofSteps(steps)))
          .isEqualTo(cut);
    }
  }

  private void compare(String label, Problem problem, Random random) {
    Solution reference = exhaustive.solve(problem);
    Solution whole = solve(problem, Budget.UNLIMITED, 1 + random.nextInt(3000));
    List<Solution> all =
        List.of(
            whole,
            solve(problem, Budget.ofSteps(random.nextInt(12)), 500),
            solve(problem, Budget.ofSteps(random.nextInt(80)), 500));
    if (problem.objective() == Objective.MIN_POWER) {
      all.forEach(solution -> SolutionChecks.assertValid(label, problem, solution, reference));
    } else if (reference.hasAnswer()) {
      assertThat(all)
          .as(label)
          .allMatch(
              solution -> solution.commonMarginBoundDb() >= reference.commonMarginDb() - 1e-6);
    }
    if (tree.suits() && reference.status() == Solution.Status.OPTIMAL) {
      assertThat(whole.status()).as(label).isEqualTo(Solution.Status.OPTIMAL);
    }
  }

  /**
   * In turns of so much work, as beside other searches. With an odd amount, it is narrowed once.
   */
  private Solution solve(Problem problem, Budget budget, long turnWork) {
    if (search.begin(problem, Start.cold(problem), budget) && tree.suits()) {
      planted++;
      tree.plant();
      boolean isToBeNarrowed = turnWork % 2 == 1;
      while (!tree.isDone() && !search.workMeter.isSpent()) {
        tree.grow(search.workMeter.work() + turnWork);
        if (isToBeNarrowed && !search.workMeter.isSpent() && tree.narrow()) {
          isToBeNarrowed = false;
          narrowed++;
        }
      }
      search.raiseBound(tree.boundW());
    }
    return search.finish(problem);
  }

  /**
   * Up to five tiles, of which some are twins, and for half of the draws an opposite to each mode.
   */
  private static Problem deepened(Problem problem, Random random) {
    Channels old = problem.channels();
    boolean mirrors = random.nextBoolean();
    int modes = mirrors ? 2 * Math.min(2, old.modes()) : old.modes();
    int tiles = Math.max(old.tiles(), 2 + random.nextInt(modes > 3 ? 3 : 4));
    int width = 2 * old.antennas();
    double[] reflected = new double[old.receivers() * tiles * modes * width];
    for (int at = 0; at < reflected.length; at += modes * width) {
      int tile = at / (modes * width) % tiles;
      double turnRad = tile < old.tiles() || random.nextBoolean() ? 0 : 7 * random.nextDouble();
      for (int mode = 0; mode < modes; mode++) {
        int from =
            old.reflectedOffset(
                at / (tiles * modes * width), tile % old.tiles(), mirrors ? mode / 2 : mode);
        double sign = mirrors && mode % 2 == 1 ? -1 : 1;
        Vectors.addComplex(
            sign * Math.cos(turnRad),
            sign * Math.sin(turnRad),
            old.reflected(),
            from,
            reflected,
            at + mode * width,
            width);
      }
    }
    int[] pins = new int[tiles];
    Arrays.setAll(pins, tile -> random.nextInt(8) == 0 ? random.nextInt(modes) : Modes.NONE);
    Channels channels =
        new Channels(old.receivers(), tiles, modes, old.antennas(), old.direct(), reflected);
    return new Problem(problem.receivers(), channels, problem.maxPowerDbm(), Modes.of(pins));
  }
}
