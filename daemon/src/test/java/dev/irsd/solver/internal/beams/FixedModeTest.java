package dev.irsd.solver.internal.beams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.irsd.model.Channels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.model.Solution.Status;
import dev.irsd.solver.Budget;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.HarvesterPair;
import dev.irsd.solver.internal.search.RandomProblems;
import dev.irsd.solver.internal.search.SearchState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FixedModeTest {
  private static final EnergyReceiver HARVESTER = new EnergyReceiver("e", 10, Harvester.PAPER);
  private static final double RF_W = HARVESTER.requiredRfPowerW();

  private final Solver solver = SolutionChecks.solver("exhaustive");

  @Test
  void oneDecoderGetsAMatchedBeam() {
    Solution solution = solve(List.of(decoder("a", 10, false)), 3, 0, 0, 4);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.powerW()).isCloseTo(10 * 1e-3 / 25, withinPercentage(1e-3));
    assertThat(solution.beams().energy()).isEmpty();
  }

  @Test
  void twoHarvestersMatchTheirClosedForm() {
    Receiver second = new EnergyReceiver("f", 10, Harvester.PAPER);
    Solution solution = solve(List.of(HARVESTER, second), 1, 0, 0, 0, 0, 0.5, 1, 0);
    assertThat(solution.powerW())
        .isCloseTo(RF_W * HarvesterPair.leastPowerW(1, 1.25, 0.5), withinPercentage(2e-3));
  }

  @Test
  void decodersOnOneChannelShareItOnlyBelowZeroDecibels() {
    double[] channels = {1, 0, 0, 1, 1, 0, 0, 1, 1e-3, 0, 0, 0};
    Solution clash =
        solve(List.of(decoder("a", 0, false), decoder("b", 0, false), HARVESTER), channels);
    assertThat(clash.status()).isEqualTo(Status.INFEASIBLE);
    Solution shared =
        solve(List.of(decoder("a", -1, false), decoder("b", -1, false), HARVESTER), channels);
    assertThat(shared.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void cancellingTheEnergySignalSavesPower() {
    double[] channels = {1, 0, 0.3, 0, 0.3, 0, 1, 0, 1e-2, 0, 0, 1e-2};
    Solution plain =
        solve(List.of(decoder("a", 10, false), decoder("b", 10, false), HARVESTER), channels);
    Solution cancelling =
        solve(List.of(decoder("a", 10, true), decoder("b", 10, true), HARVESTER), channels);
    assertThat(cancelling.powerW()).isLessThan(0.9 * plain.powerW());
    assertThat(cancelling.powerW()).isCloseTo(RF_W / 2e-4, withinPercentage(0.2));
    assertThat(cancelling.beams().energy()).isNotEmpty();
  }

  @Test
  void aHarvestAtSaturationIsInfeasibleAndNoHarvestIsFree() {
    Solution saturated = solve(List.of(new EnergyReceiver("e", 20_000, Harvester.PAPER)), 1, 0);
    assertThat(saturated.status()).isEqualTo(Status.INFEASIBLE);
    Solution idle = solve(List.of(new EnergyReceiver("e", 0, Harvester.PAPER)), 0, 0);
    assertThat(idle.status()).isEqualTo(Status.OPTIMAL);
    assertThat(idle.powerW()).isZero();
  }

  /** Decoders whose channels differ by a thousandth once jammed the iterates. */
  @ParameterizedTest
  @ValueSource(ints = {1817, 2193, 2736, 4651, 6905, 10184, 11614})
  void nearTwinsAreSolvedToTheEnd(int seed) {
    assertThat(solver.solve(RandomProblems.awkward(seed)).status())
        .isIn(Status.OPTIMAL, Status.INFEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 6, 8})
  void takesAtMostFortyIterations(int decoders) {
    SearchState search = new SearchState(SolverOptions.DEFAULT);
    for (int seed = 0; seed < 100; seed++) {
      Problem problem =
          RandomProblems.plain(seed, decoders, 2, 8, 1, 1, seed % 2 == 0 ? -100 : -20)
              .withPinnedModes(Modes.of(0));
      search.begin(problem, Start.cold(problem), Budget.UNLIMITED);
      assertThat(search.finish(problem).status()).isEqualTo(Status.OPTIMAL);
      assertThat(search.choice.kernel.iterations()).isBetween(1, 40);
    }
  }

  private static InformationReceiver decoder(String id, double sinrDb, boolean cancels) {
    return new InformationReceiver(id, sinrDb, 0, cancels);
  }

  private Solution solve(List<Receiver> receivers, double... direct) {
    int antennas = direct.length / 2 / receivers.size();
    Channels channels =
        new Channels(receivers.size(), 1, 1, antennas, direct, new double[direct.length]);
    Problem problem = new Problem(receivers, channels);
    Solution solution = solver.solve(problem);
    SolutionChecks.assertValid("fixed modes", problem, solution, solution);
    return solution;
  }
}
