package dev.irsd.solver.internal.strategies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DeadlineTest {
  static List<String> solvers() {
    return List.of("auto", "bnb", "sca", "exhaustive");
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aBudgetThatEndsAtAnyStepLeavesAValidAnswerAndBound(String name) {
    Problem lowNoise = RandomProblems.plain(1, 2, 2, 8, 3, 2);
    endAtEveryStep(name, lowNoise, Start.cold(lowNoise));
    endAtEveryStep(name, RandomProblems.plain(2, 2, 1, 4, 2, 5, -15), new Start(Modes.of(4, 1), 7));
    // The cost is the square of a solve's steps, so only short solves take part.
    IntStream.range(0, 100)
        .mapToObj(RandomProblems::awkward)
        .filter(problem -> pollsToFinish(name, problem) < 150)
        .limit(15)
        .forEach(problem -> endAtEveryStep(name, problem, Start.cold(problem)));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void theSameStepsGiveTheSameBitsWhateverWasSolvedBefore(String name) {
    Problem problem = RandomProblems.plain(3, 2, 2, 8, 3, 6);
    Solver used = SolutionChecks.solver(name);
    for (int steps = 0; steps < 300; steps += 13) {
      Problem other = RandomProblems.awkward(steps);
      used.solve(other, Start.cold(other), Budget.ofSteps(steps / 2));
      Start start = new Start(Modes.of(1, Modes.NONE, 2), steps);
      assertThat(used.solve(problem, start, Budget.ofSteps(steps)))
          .isEqualTo(SolutionChecks.solver(name).solve(problem, start, Budget.ofSteps(steps)));
    }
  }

  private static int pollsToFinish(String name, Problem problem) {
    int[] polls = {0};
    SolutionChecks.solver(name).solve(problem, Start.cold(problem), () -> polls[0]++ < 0);
    return polls[0];
  }

  private static void endAtEveryStep(String name, Problem problem, Start start) {
    Solution reference = SolutionChecks.solver("exhaustive").solve(problem);
    Solver solver = SolutionChecks.solver(name);
    boolean hadAnswer = false;
    for (int steps = 0; ; steps++) {
      int allowed = steps;
      int[] polls = {0};
      Solution solution = solver.solve(problem, start, () -> polls[0]++ >= allowed);
      String label = name + " stopped after " + steps;
      SolutionChecks.assertValid(label, problem, solution, reference);
      assertThat(polls[0]).as(label).isLessThanOrEqualTo(steps + 1);
      assertThat(solution.hasAnswer() || !hadAnswer).as(label + " keeps an answer").isTrue();
      hadAnswer = solution.hasAnswer();
      if (polls[0] <= steps) {
        assertThat(solution).isEqualTo(solver.solve(problem, start, Budget.UNLIMITED));
        return;
      }
    }
  }
}
