package dev.irsd.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Margin;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.model.Solution.Status;
import java.util.List;
import java.util.stream.IntStream;

/** What must hold of every solution, whoever found it and however early it was stopped. */
public final class SolutionChecks {
  private static final double REFERENCE_ERROR = 1e-4;

  private SolutionChecks() {}

  public static Solver solver(String name) {
    return Solvers.create(name, SolverOptions.DEFAULT);
  }

  public static void assertValid(
      String label, Problem problem, Solution solution, Solution reference) {
    assertThat(solution.lowerBoundW()).as(label).isFinite().isNotNegative();
    if (reference.hasAnswer()) {
      assertThat(solution.status()).as(label).isNotEqualTo(Status.INFEASIBLE);
      assertThat(solution.lowerBoundW())
          .as(label)
          .isLessThanOrEqualTo(reference.powerW() * (1 + 1e-9));
    }
    if (!solution.hasAnswer()) {
      assertThat(solution.powerW()).as(label).isZero();
      return;
    }
    assertThat(Reception.of(problem, solution.modes(), solution.beams()))
        .as(label)
        .allMatch(Reception::isMet);
    List<Margin> margins = Margin.of(problem);
    assertThat(IntStream.range(0, margins.size()))
        .as(label)
        .allMatch(
            i ->
                margins
                    .get(i)
                    .isKept(problem.channels().endToEnd(i, solution.modes()), solution.beams()));
    assertThat(solution.powerW())
        .as(label)
        .isBetween(reference.lowerBoundW() * (1 - REFERENCE_ERROR), problem.maxPowerW());
    for (int tile = 0; tile < problem.channels().tiles(); tile++) {
      assertThat(problem.pinnedModes().get(tile))
          .as(label)
          .isIn(Modes.NONE, solution.modes().get(tile));
    }
    if (solution.status() == Status.OPTIMAL) {
      assertThat(solution.powerW())
          .as(label)
          .isLessThanOrEqualTo(solution.lowerBoundW() * (1 + Solution.OPTIMAL_GAP + 1e-12));
    }
  }
}
