package dev.irsd.solver.internal.strategies;

import static dev.irsd.solver.SolutionChecks.solver;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Decibels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Margin;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.model.Solution.Status;
import dev.irsd.solver.Budget;
import dev.irsd.solver.FixedModeSolver;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.RandomProblems;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BestMarginTest {
  private static final double GAP_DB = Decibels.fromRatio(1 + Solution.OPTIMAL_GAP) + 1e-9;

  private final Solver auto = solver("auto");
  private final Solver exhaustive = solver("exhaustive");

  @Test
  void atTheLeastPowerTheBestMarginIsZero() {
    for (int seed = 0; seed < 150; seed++) {
      Problem problem = seed < 120 ? RandomProblems.awkward(seed) : withError(drawn(seed), 1e-4);
      Solution least = auto.solve(problem);
      if (least.status() == Status.OPTIMAL && least.powerW() > 0) {
        Solution best = auto.solve(at(problem, Decibels.wattsToDbm(least.powerW())));
        assertThat(best.commonMarginDb()).as("seed " + seed).isCloseTo(0, within(0.01));
      }
    }
  }

  @Test
  void theTreeAgreesWithEnumerationFarBelowAndAboveTheLeastPower() {
    for (int seed = 0; seed < 60; seed++) {
      Problem plain = seed % 4 == 3 ? withError(drawn(seed), 1e-4) : drawn(seed);
      Problem problem = at(plain, centreDbm(plain) + 10 * (seed % 7 - 3));
      Solution reference = exhaustive.solve(problem);
      for (String name : List.of("auto", "bnb", "sca")) {
        String label = name + ", seed " + seed;
        Solution solution = solver(name).solve(problem);
        assertValid(label, problem, solution, reference);
        assertThat(solution.hasAnswer()).as(label).isTrue();
        if (!name.equals("sca")) {
          assertThat(solution.status()).as(label).isEqualTo(Status.OPTIMAL);
          assertThat(solution.commonMarginDb())
              .as(label)
              .isCloseTo(reference.commonMarginDb(), within(GAP_DB));
        }
      }
    }
  }

  @Test
  void awkwardProblemsGetValidAnswersAndBounds() {
    for (int seed = 0; seed < 100; seed++) {
      Problem plain = RandomProblems.awkward(seed);
      Problem problem = at(plain, centreDbm(plain) + 30 * (seed % 3 - 1));
      Solution solution = auto.solve(problem);
      assertValid("seed " + seed, problem, solution, exhaustive.solve(problem));
      assertThat(solution.status()).as("seed " + seed).isIn(Status.OPTIMAL, Status.INFEASIBLE);
    }
  }

  @Test
  void theLeastPowerAtTheEasedNeedsIsTheGivenPower() {
    for (int seed = 0; seed < 84; seed++) {
      Problem plain = drawn(seed);
      double givenDbm = centreDbm(plain) + 10 * (seed % 7 - 3);
      double marginDb = auto.solve(at(plain, givenDbm)).commonMarginDb();
      List<Receiver> eased = plain.receivers().stream().map(one -> eased(one, marginDb)).toList();
      Solution least = auto.solve(plain.withReceivers(eased).withMaxPowerDbm(200));
      assertThat(Decibels.wattsToDbm(least.powerW()))
          .as("seed " + seed)
          .isCloseTo(givenDbm, within(0.01));
    }
  }

  @Test
  void twoDecodersOnOneAntennaApproachAnSinrOfOne() {
    Solution solution = auto.solve(at(RandomProblems.plain(1, 2, 0, 1, 2, 3), 30));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.commonMarginDb()).isBetween(-10.005, -10.0);
  }

  @Test
  void aLoneDecoderGetsItsWholeSignalToNoiseRatioHoweverHigh() {
    Problem problem = at(RandomProblems.plain(1, 1, 0, 4, 1, 1, -200), 30);
    double gain = problem.channels().endToEnd(0, Modes.of(0)).squaredNorm();
    assertThat(auto.solve(problem).commonMarginDb())
        .isCloseTo(30 + Decibels.fromRatio(gain) + 200 - 10, within(GAP_DB));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "bnb", "sca", "exhaustive"})
  void aBudgetThatEndsAtAnyStepLeavesAValidAnswerThatReplays(String name) {
    Solver used = solver(name);
    for (Problem plain : List.of(drawn(0), drawn(2), withError(drawn(1), 1e-3))) {
      Problem problem = at(plain, 30);
      Solution reference = exhaustive.solve(problem);
      Start start = new Start(Modes.of(1, 2), 5);
      boolean hadAnswer = false;
      for (int steps = 0; steps < 200; steps += 1 + steps / 20) {
        String label = name + " stopped after " + steps;
        int allowed = steps;
        int[] polls = {0};
        Solution solution = used.solve(problem, start, () -> polls[0]++ >= allowed);
        assertValid(label, problem, solution, reference);
        assertThat(polls[0]).as(label).isLessThanOrEqualTo(steps + 1);
        assertThat(solution.hasAnswer() || !hadAnswer).as(label + " keeps an answer").isTrue();
        hadAnswer = solution.hasAnswer();
        used.solve(plain, start, Budget.ofSteps(steps % 17));
        assertThat(used.solve(problem, start, Budget.ofSteps(steps))).as(label).isEqualTo(solution);
      }
      assertThat(hadAnswer).isTrue();
    }
  }

  @Test
  void theSurfaceStaysUnlessASwitchGainsMoreThanTheThreshold() {
    Problem problem = at(drawn(0), 30);
    Solution best = auto.solve(problem);
    Modes present = Modes.of((best.modes().get(0) + 1) % 3, best.modes().get(1));
    double gainDb =
        best.commonMarginDb() - new FixedModeSolver().solve(problem, present).commonMarginDb();
    for (double share : new double[] {0.9, 1.1}) {
      Solution solution =
          Solvers.create("auto", SolverOptions.DEFAULT.withSwitchThresholdDb(share * gainDb))
              .solve(problem, new Start(present, 0), Budget.UNLIMITED);
      assertValid("threshold", problem, solution, best);
      assertThat(solution.modes().equals(present)).isEqualTo(share > 1);
    }
  }

  @Test
  void theProofSpeaksOfThePreselectedModes() {
    Problem problem = at(RandomProblems.plain(4, 2, 2, 4, 2, 8), 30);
    SolverOptions three =
        SolverOptions.DEFAULT.withPreselection(
            Preselection.bySize(Preselection.Criterion.STRONGEST, 3));
    Solution solution = Solvers.create("auto", three).solve(problem);
    assertValid("three", problem, solution, Solvers.create("exhaustive", three).solve(problem));
    assertThat(solution.candidateModes()).isEqualTo(3);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void thereIsNoMarginWithoutAChannelAReachableHarvestOrATrustedEstimate() {
    Problem one = at(RandomProblems.plain(1, 0, 1, 2, 1, 2), 30);
    for (Problem problem :
        List.of(
            one.withChannels(new Channels(1, 1, 2, 2, new double[4], new double[8])),
            one.withReceivers(List.of(new EnergyReceiver("greedy", 1e6, Harvester.PAPER))),
            withError(one, 1e3))) {
      Solution solution = auto.solve(problem);
      assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(solution.commonMarginBoundDb()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
  }

  @Test
  void nothingIsSentIfNobodyNeedsAnything() {
    Solution solution =
        auto.solve(
            at(RandomProblems.plain(1, 0, 1, 2, 1, 2), 30)
                .withReceivers(List.of(new EnergyReceiver("idle", 0, Harvester.PAPER))));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.powerW()).isZero();
    assertThat(solution.commonMarginDb()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void everySolverAnswersOrRefusesByName() {
    Problem problem = at(drawn(0), 30);
    for (String name : Solvers.names()) {
      Solver solver = solver(name);
      assertThat(solver.name()).isEqualTo(name);
      if (solver.supports(Objective.MAX_MARGIN)) {
        Solution solution = solver.solve(problem);
        assertThat(solution.hasAnswer()).as(name).isTrue();
        assertValid(name, solver.premise(problem), solution, solution);
      } else {
        assertThatThrownBy(() -> solver.solve(problem))
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContainingAll("objective", name, "max_margin");
      }
    }
  }

  @Test
  void aLongSearchAllocatesNoMoreThanAShortOne() {
    Problem problem = at(RandomProblems.plain(5, 2, 2, 8, 10, 16), 30);
    allocatedBytes(problem, 4000);
    assertThat(allocatedBytes(problem, 4000)).isLessThan(allocatedBytes(problem, 200) + 1000);
  }

  private long allocatedBytes(Problem problem, int steps) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    auto.solve(problem, Start.cold(problem), Budget.ofSteps(steps));
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  /** Needs 80 dB apart; like needs; more decoders than antennas, alone and beside a harvester. */
  private static Problem drawn(int seed) {
    return switch (seed % 6) {
      case 0 -> RandomProblems.plain(seed, 2, 2, 8, 2, 3);
      case 1 -> RandomProblems.plain(seed, 2, 2, 4, 2, 3, -15);
      case 2 -> RandomProblems.plain(seed, 3, 0, 2, 2, 3, -40);
      case 3 -> RandomProblems.plain(seed, 1, 3, 3, 2, 3, -30);
      case 4 -> RandomProblems.plain(seed, 2, 1, 1, 2, 3, -10);
      default -> RandomProblems.plain(seed, 3, 0, 3, 2, 3, -60);
    };
  }

  /** The least power, or 30 dBm where interference leaves none. */
  private double centreDbm(Problem problem) {
    double powerW = auto.solve(problem).powerW();
    return powerW > 0 ? Decibels.wattsToDbm(powerW) : 30;
  }

  private static Problem at(Problem problem, double powerDbm) {
    return problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(powerDbm);
  }

  /** The error is relative to the gain of one antenna through one tile. */
  private static Problem withError(Problem problem, double share) {
    return problem.withCsiError(
        new CsiError.Defaults(share * 8e-6, CsiError.DEFAULT_OUTAGE)
            .forAll(problem.receivers().size()));
  }

  private static Receiver eased(Receiver receiver, double marginDb) {
    if (receiver instanceof InformationReceiver decoder) {
      return new InformationReceiver(
          decoder.id(), decoder.minSinrDb() + marginDb, decoder.noiseDbm(), false);
    }
    Harvester linear = new Harvester(1e9, 1e-9, 0);
    double inputW = receiver.needW() * Decibels.toRatio(marginDb);
    return new EnergyReceiver(receiver.id(), linear.harvestUw(inputW), linear);
  }

  private static void assertValid(String label, Problem problem, Solution got, Solution reference) {
    assertThat(got.commonMarginBoundDb() + 1e-6 >= reference.commonMarginDb()).as(label).isTrue();
    assertThat(got.commonMarginDb() <= reference.commonMarginBoundDb() + 1e-6).as(label).isTrue();
    if (!got.hasAnswer() || got.commonMarginDb() == Double.POSITIVE_INFINITY) {
      assertThat(got.powerW()).as(label).isZero();
      return;
    }
    assertThat(got.powerW() / problem.maxPowerW()).as(label).isBetween(1 - 1e-9, 1.0);
    assertThat(Margin.firstMissed(problem, got.modes(), got.beams(), got.commonMarginDb() - 1e-6))
        .as(label)
        .isEmpty();
    double worstDb = Collections.min(Reception.commonMarginsDb(problem, got.modes(), got.beams()));
    assertThat(worstDb - got.commonMarginDb())
        .as(label)
        .isBetween(-1e-9, problem.csiError().isZero() ? 1e-9 : Double.MAX_VALUE);
    for (int tile = 0; tile < got.modes().tiles(); tile++) {
      assertThat(problem.pinnedModes().get(tile)).as(label).isIn(Modes.NONE, got.modes().get(tile));
    }
    if (got.status() == Status.OPTIMAL) {
      assertThat(got.commonMarginBoundDb() - got.commonMarginDb()).as(label).isBetween(0.0, GAP_DB);
    }
  }
}
