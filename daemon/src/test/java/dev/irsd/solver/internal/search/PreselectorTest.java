package dev.irsd.solver.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Channels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Preselection.Criterion;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PreselectorTest {
  /** One antenna and one tile: the decoder's six modes, then the harvester's. */
  private static final double[] NORMS = {9, 8, 7, 0.1, 0.1, 0.2, 0.1, 0.1, 0.1, 1, 3, 2.1};

  @Test
  void criterionOneKeepsTheStrongestForAnyone() {
    assertThat(kept(Preselection.bySize(Criterion.STRONGEST, 3))).containsExactly(0, 1, 2);
    assertThat(kept(Preselection.byThreshold(Criterion.STRONGEST, 3))).containsExactly(0, 1, 2, 4);
  }

  @Test
  void criterionTwoServesEachReceiver() {
    assertThat(kept(Preselection.bySize(Criterion.PER_RECEIVER, 4))).containsExactly(0, 1, 4, 5);
    assertThat(kept(Preselection.byThreshold(Criterion.PER_RECEIVER, 0.8)))
        .containsExactly(0, 1, 4);
  }

  @Test
  void criterionThreeWeighsHarvesters() {
    Preselection weighted = Preselection.bySize(Criterion.WEIGHTED, 3);
    assertThat(kept(weighted)).containsExactly(0, 4, 5);
    assertThat(kept(weighted.withEnergyWeight(1))).containsExactly(0, 1, 2);
    assertThat(kept(Preselection.byThreshold(Criterion.WEIGHTED, 8.5))).containsExactly(0, 4);
  }

  @Test
  void aThresholdAboveEverythingKeepsTheStrongest() {
    assertThat(kept(Preselection.byThreshold(Criterion.STRONGEST, 100))).containsExactly(0);
  }

  @Test
  void theAnswerCountsItsCandidatesAndUsesTheProblemsOwnIndices() {
    Solution solution =
        Solvers.create("exhaustive", options(Preselection.bySize(Criterion.PER_RECEIVER, 2)))
            .solve(problem());
    assertThat(solution.modes().toList()).containsExactly(4);
    assertThat(solution.candidateModes()).isEqualTo(2);
  }

  private static int[] kept(Preselection rule) {
    SearchState search = new SearchState(options(rule));
    search.begin(problem(), Start.cold(problem()), Budget.UNLIMITED);
    return IntStream.range(0, search.candidates.count(0))
        .map(c -> search.candidates.mode(0, c))
        .toArray();
  }

  private static SolverOptions options(Preselection rule) {
    return SolverOptions.DEFAULT.withPreselection(rule);
  }

  private static Problem problem() {
    double[] reflected = new double[2 * NORMS.length];
    for (int i = 0; i < NORMS.length; i++) {
      reflected[2 * i + i % 2] = NORMS[i];
    }
    return new Problem(
        List.of(
            new InformationReceiver("a", 10, -100, false),
            new EnergyReceiver("e", 10, Harvester.PAPER)),
        new Channels(2, 1, 6, 1, new double[4], reflected));
  }
}
