package dev.irsd.solver.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.CsiError;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Vectors;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.internal.beams.PowerConstraints;
import dev.irsd.solver.internal.search.RandomProblems;
import org.junit.jupiter.api.Test;

class InterferenceBoundTest {
  private final Solver exhaustive = SolutionChecks.solver("exhaustive");

  @Test
  void neverPassesAChoicesPowerAndComesNearIt() {
    PowerConstraints constraints = new PowerConstraints();
    InterferenceBound bound = new InterferenceBound(constraints);
    int near = 0;
    for (int seed = 0; seed < 300; seed++) {
      Problem problem = RandomProblems.plain(seed, 2 + seed % 5, 0, 6, 1, 1);
      constraints.load(problem);
      double powerW = exhaustive.solve(problem).powerW();
      assertThat(bound.rulesOut(gram(problem), 1, powerW * (1 + 1e-9)))
          .as("seed %d", seed)
          .isFalse();
      near += bound.rulesOut(gram(problem), 1, powerW * 0.9) ? 1 : 0;
    }
    assertThat(near).isGreaterThan(240);
  }

  @Test
  void theTreeStillEqualsEnumerationUnderCsiErrorAndForTheBestMargin() {
    Solver tree = SolutionChecks.solver("bnb");
    for (int seed = 0; seed < 120; seed++) {
      Problem problem = RandomProblems.plain(seed, 2 + seed % 3, 0, 2 + seed % 5, 3, 3);
      if (seed % 3 == 1) {
        problem =
            problem.withCsiError(
                new CsiError.Defaults(1e-10, 0.01).forAll(problem.receivers().size()));
      }
      SolutionChecks.assertValid(
          "seed " + seed, problem, tree.solve(problem), exhaustive.solve(problem));
      Problem fixed = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(seed % 60 - 70);
      assertThat(tree.solve(fixed).commonMarginDb())
          .as("seed %d", seed)
          .isCloseTo(exhaustive.solve(fixed).commonMarginDb(), within(0.005));
    }
  }

  private static double[] gram(Problem problem) {
    int count = problem.receivers().size();
    int width = 2 * problem.channels().antennas();
    double[] channels = new double[count * width];
    double[] gram = new double[count * (count + 1)];
    for (int k = 0, at = 0; k < count; k++) {
      problem.channels().endToEnd(k, new int[1], channels, k * width);
      for (int i = 0; i <= k; i++) {
        gram[at++] = Vectors.realDot(channels, k * width, channels, i * width, width);
        gram[at++] = Vectors.imaginaryDot(channels, k * width, channels, i * width, width);
      }
    }
    return gram;
  }
}
