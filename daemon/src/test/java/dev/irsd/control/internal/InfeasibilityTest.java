package dev.irsd.control.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.control.Fixtures;
import dev.irsd.control.SyntheticProblems;
import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.Decibels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class InfeasibilityTest {
  private static final String POINTER =
      "; the objective max_margin would give the best that this power can do";
  private static final String NO_POINTER = "; the objective max_margin would not help";

  private final Solver solver = Solvers.create("auto", SolverOptions.DEFAULT);

  @Test
  void namesTheReceiverAndThePowerAndHeedsPins() {
    // The best channel is 5, so the watt that must arrive takes 40 mW, or 16.02 dBm.
    Problem problem = capped(Fixtures.problem(3), 10);
    assertThat(explain(problem))
        .isEqualTo(
            "no candidate modes meet the requirements within 10.0 dBm:"
                + " \"phone\" alone needs at least 16.0 dBm; it would take 16.1 dBm"
                + POINTER);
    assertThat(explain(problem.withPinnedModes(Modes.of(0, Modes.NONE))))
        .endsWith("at least 20.4 dBm; it would take 20.5 dBm" + POINTER);
  }

  @Test
  void namesWhatNoPowerCanMend() {
    Receiver phone = new InformationReceiver("phone", 3, 0, false);
    assertThat(explain(pair(phone, new EnergyReceiver("tag", 30_000, Harvester.PAPER), 1)))
        .endsWith(
            "dBm: \"tag\" asks for a harvest that its harvester cannot give at any power"
                + NO_POINTER);
    Receiver other = new InformationReceiver("other", 3, 0, false);
    assertThat(explain(pair(phone, other, 0)))
        .endsWith("dBm: \"other\" gets no signal in any mode that the tiles may take" + NO_POINTER);
    assertThat(explain(pair(phone, other, 1)))
        .endsWith(
            "dBm: \"phone\", \"other\" cannot all be served at once;"
                + " no power up to 200.0 dBm is enough"
                + POINTER);
  }

  @Test
  void saysWhyThereIsNoMargin() {
    Receiver phone = new InformationReceiver("phone", 3, 0, false);
    Problem dark = pair(phone, new InformationReceiver("other", 3, 0, false), 0);
    assertThat(explain(dark.withObjective(Objective.MAX_MARGIN)))
        .isEqualTo(
            "no candidate modes give every receiver a margin:"
                + " \"other\" gets no signal in any mode that the tiles may take");
  }

  @Test
  void everyStatedPowerIsTrue() {
    SyntheticProblems problems = new SyntheticProblems(3);
    int loners = 0;
    for (int draw = 0; draw < 60; draw++) {
      Problem free = problems.next(3, 2, 2, 4, 3);
      if (draw % 3 == 0) {
        double variance = 1e-5 * free.channels().endToEnd(0, Modes.of(0, 0)).squaredNorm();
        free = free.withCsiError(new CsiError(Collections.nCopies(3, variance), 0.01));
      }
      double leastDbm = Decibels.wattsToDbm(solver.solve(free).powerW());
      String reason = explain(capped(free, leastDbm - 0.5 - draw % 20));
      Matcher all = Pattern.compile("it would take (\\S+) dBm").matcher(reason);
      assertThat(all.find()).as(reason).isTrue();
      assertThat(Double.parseDouble(all.group(1))).isBetween(leastDbm - 0.01, leastDbm + 0.11);
      for (int i = 0; i < 3; i++) {
        Receiver receiver = free.receivers().get(i);
        Matcher own =
            Pattern.compile(receiver.id() + "\" alone needs at least (\\S+)").matcher(reason);
        if (own.find()) {
          loners++;
          Problem alone = new Problem(List.of(receiver), free.channels().withReceivers(i));
          assertThat(Double.parseDouble(own.group(1)))
              .isLessThanOrEqualTo(Decibels.wattsToDbm(solver.solve(alone).powerW()));
        }
      }
    }
    assertThat(loners).isGreaterThan(30);
  }

  @Test
  void stopsWithItsBudgetAndEvenWithoutOne() {
    Problem large = capped(new SyntheticProblems(1).next(8, 4, 16, 64, 8), -100);
    AtomicInteger polls = new AtomicInteger();
    Solver unused =
        (problem, start, budget) -> {
          throw new AssertionError("there was no time to solve");
        };
    Infeasibility.explain(large, unused, Start.cold(large), () -> polls.incrementAndGet() > 0);
    assertThat(polls).hasValue(1);
    assertThat(explain(large)).contains("it would take at most");
  }

  private String explain(Problem problem) {
    assertThat(solver.solve(problem).status()).isEqualTo(Solution.Status.INFEASIBLE);
    return Infeasibility.explain(problem, solver, Start.cold(problem), Budget.UNLIMITED);
  }

  private static Problem capped(Problem free, double capDbm) {
    return new Problem(
        free.receivers(), free.channels(), capDbm, free.pinnedModes(), free.csiError());
  }

  private static Problem pair(Receiver first, Receiver second, double secondsChannel) {
    return new Problem(
        List.of(first, second),
        new Channels(2, 1, 1, 1, new double[] {1, 0, secondsChannel, 0}, new double[4]));
  }
}
