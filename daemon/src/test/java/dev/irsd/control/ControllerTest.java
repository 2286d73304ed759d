package dev.irsd.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.SurfaceState.Tile;
import dev.irsd.model.Beams;
import dev.irsd.model.CsiError;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ControllerTest {
  private static final long MS = 1_000_000;
  private static final ModeAxis AXIS = new ModeAxis(10, 7, 0, 4);

  private final FakeInputs inputs = new FakeInputs();
  private final List<Start> starts = new ArrayList<>();
  private Problem problem = Fixtures.problem(3);
  private long arrivalNs;

  private SlotResult step(Solver solver) {
    return new Controller(solver, new SlotSchedule(10 * MS, MS))
        .step(42, new SlotRequest(5, arrivalNs, problem, AXIS), inputs);
  }

  private SlotResult step() {
    return step(
        (given, start, budget) -> {
          starts.add(start);
          inputs.nowNs += 2 * MS;
          return Fixtures.best(given);
        });
  }

  private void assertNothingApplied(SlotResult result, Outcome outcome, String reason) {
    assertThat(result.outcome()).isEqualTo(outcome);
    assertThat(result.verdict().reason()).contains(reason);
    assertThat(result.verdict().receptions()).isEmpty();
    assertThat(inputs.commands).isEmpty();
  }

  @Test
  void appliesCodebookModesAndTimesEachStage() {
    inputs.nowNs = MS;
    inputs.applyTakesNs = 3 * MS;
    SlotResult result = step();
    assertThat(result.outcome()).isEqualTo(Outcome.APPLIED);
    assertThat(inputs.commands).containsExactly(new int[] {4, 4});
    assertThat(result.timing()).isEqualTo(new SlotTiming(MS, 2 * MS, 3 * MS, 10 * MS));
  }

  @Test
  void startsFromTheSurfaceOnTheFramesOwnAxis() {
    inputs.tiles[1] = new Tile(9, true);
    step();
    assertThat(starts).containsExactly(new Start(Modes.of(1, Modes.NONE), 42));
  }

  @Test
  void asksTheBoardsEvenWhenNothingChanges() {
    step();
    inputs.deafTile = 0;
    assertThat(step().outcome()).isEqualTo(Outcome.SURFACE_UNCONFIRMED);
  }

  @Test
  void servesAroundAnUnknownTileThatTheFrameLeavesDark() {
    inputs.tiles[1] = new Tile(-1, false);
    Arrays.fill(problem.channels().reflected(), 6, 12, 0);
    assertThat(step().outcome()).isEqualTo(Outcome.APPLIED);
    assertThat(inputs.tiles[0].mode()).isEqualTo(4);
  }

  @Test
  void isOnTimeAtTheDeadlineEvenWhereTheClockWraps() {
    arrivalNs = Long.MAX_VALUE - MS;
    inputs.nowNs = arrivalNs;
    inputs.applyTakesNs = 8 * MS;
    assertThat(step().outcome()).isEqualTo(Outcome.APPLIED);
  }

  @Test
  void waitsABoundedTimeForASlowBoardAndSaysLate() {
    inputs.applyTakesNs = 8 * MS + 1;
    SlotResult result = step();
    assertThat(result.outcome()).isEqualTo(Outcome.APPLIED_LATE);
    assertThat(result.verdict().receptions()).hasSize(1);
    assertThat(inputs.giveUpAtNs).isEqualTo(60 * MS);
  }

  @Test
  void givesTheSolverWhatTheLinkLeavesButNeverNothing() {
    inputs.linkEstimateNs = 2 * MS;
    step();
    assertThat(inputs.budgetEndNs).isEqualTo(7 * MS);

    inputs.nowNs = 0;
    inputs.linkEstimateNs = 30 * MS;
    step();
    assertThat(inputs.budgetEndNs).isEqualTo(10 * MS / 4);

    inputs.nowNs = 40 * MS;
    step();
    assertThat(inputs.budgetEndNs).isEqualTo(41 * MS);
  }

  @Test
  void pinsAStuckTileAndSwitchesTheOthers() {
    inputs.tiles[0] = new Tile(0, false);
    assertThat(step().outcome()).isEqualTo(Outcome.APPLIED);
    assertThat(inputs.commands).containsExactly(new int[] {0, 4});
  }

  @Test
  void givesNoBeamsPastAStuckTileThatItCannotAccountFor() {
    inputs.tiles[1] = new Tile(-1, false);
    assertNothingApplied(step(), Outcome.SURFACE_UNCONFIRMED, "its mode is unknown");
    inputs.tiles[1] = new Tile(9, false);
    assertNothingApplied(step(), Outcome.SURFACE_UNCONFIRMED, "no channel for its mode 9");
    inputs.tiles[1] = new Tile(7, false);
    problem = problem.withPinnedModes(Modes.of(Modes.NONE, 2));
    assertNothingApplied(step(), Outcome.SURFACE_UNCONFIRMED, "not its pinned mode");
  }

  @Test
  void givesNoBeamsWhenABoardDoesNotConfirm() {
    inputs.deafTile = 1;
    Verdict verdict = step().verdict();
    assertThat(verdict.outcome()).isEqualTo(Outcome.SURFACE_UNCONFIRMED);
    assertThat(verdict.reason()).contains("tiles [1]");
    assertThat(verdict.receptions()).isEmpty();
  }

  @Test
  void keepsTheSurfaceWithoutAnAnswer() {
    assertNothingApplied(step(without(Solution.Status.INFEASIBLE)), Outcome.INFEASIBLE, "90.0 dBm");
    assertNothingApplied(step(without(Solution.Status.UNRESOLVED)), Outcome.UNRESOLVED, "neither");
  }

  @Test
  void saysWhoCannotBeServed() {
    problem = new Problem(problem.receivers(), problem.channels(), 10, problem.pinnedModes());
    assertNothingApplied(
        step(Solvers.create("auto", SolverOptions.DEFAULT)),
        Outcome.INFEASIBLE,
        "\"phone\" alone needs at least 16.0 dBm; it would take 16.1 dBm");
  }

  @Test
  void appliesANegativeMarginAndSaysWhoFallsShort() {
    Solver auto = Solvers.create("auto", SolverOptions.DEFAULT);
    problem = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(10);
    Verdict verdict = step(auto).verdict();
    assertThat(verdict.outcome()).isEqualTo(Outcome.APPLIED);
    assertThat(verdict.reason()).isEqualTo("\"phone\" falls short by 6.03 dB");
    inputs.applyTakesNs = 11 * MS;
    assertThat(step(auto).verdict().reason()).contains("us late; \"phone\" falls short");
  }

  @Test
  void saysWhoFallsShortOnlyThroughCsiError() {
    Solver auto = Solvers.create("auto", SolverOptions.DEFAULT);
    problem = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(16.1);
    assertThat(step(auto).verdict().reason()).isEmpty();
    problem = problem.withCsiError(new CsiError(List.of(0.01), 0.01));
    assertThat(step(auto).verdict().reason()).startsWith("\"phone\" may, through CSI error, fall");
  }

  @Test
  void trustsNoStatedMargin() {
    problem = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(10);
    Solution honest = Solvers.create("auto", SolverOptions.DEFAULT).solve(problem);
    for (double statedDb : new double[] {honest.commonMarginDb() + 0.001, Double.NaN}) {
      Solver boastful =
          new Solver() {
            @Override
            public boolean supports(Objective objective) {
              return true;
            }

            @Override
            public Solution solve(Problem given, Start start, Budget budget) {
              return new Solution(
                  honest.status(), honest.modes(), honest.beams(), 0, 3, statedDb, statedDb);
            }
          };
      assertNothingApplied(step(boastful), Outcome.UNRESOLVED, "margin");
    }
  }

  @Test
  void rejectsAnObjectiveThatTheSolverLacks() {
    problem = problem.withObjective(Objective.MAX_MARGIN);
    SlotResult result = step(Solvers.create("baseline3", SolverOptions.DEFAULT));
    assertNothingApplied(result, Outcome.REJECTED, "\"baseline3\" cannot do max_margin");
    assertThat(result.verdict().field()).isEqualTo("objective");
  }

  @Test
  void logsWhereASolverFailed() {
    try (CapturedLog log = new CapturedLog(Controller.class)) {
      step(
          (given, start, budget) -> {
            throw new ArithmeticException();
          });
      assertThat(log.stackTraces()).singleElement().asString().contains("logsWhereASolverFailed");
    }
  }

  @Test
  void trustsNoSolver() {
    assertNothingApplied(step(answering(0.19, 2, 2)), Outcome.UNRESOLVED, "requirement of phone");
    assertNothingApplied(step(answering(1e4, 2, 2)), Outcome.UNRESOLVED, "power cap");
    assertNothingApplied(step(answering(Double.NaN, 2, 2)), Outcome.UNRESOLVED, "solver failed");
    assertNothingApplied(step(answering(1, 3, 2)), Outcome.UNRESOLVED, "tile 0");
    problem = problem.withPinnedModes(Modes.of(Modes.NONE, 1));
    assertNothingApplied(step(answering(1, 2, 2)), Outcome.UNRESOLVED, "tile 1");
  }

  private static Solver without(Solution.Status status) {
    return (given, start, budget) -> new Solution(status, Modes.none(2), Beams.NONE, 1, 3);
  }

  private static Solver answering(double weight, int... modes) {
    return (given, start, budget) -> Fixtures.answer(Modes.of(modes), weight);
  }

  @Test
  void appliesNoBeamsThatIgnoreASurfaceWhichReflects() {
    Solver blind = Solvers.create("no-irs", SolverOptions.DEFAULT);
    assertNothingApplied(step(blind), Outcome.UNRESOLVED, "no surface");
    problem = problem.withChannels(problem.channels().withoutSurface());
    assertThat(step(blind).outcome()).isEqualTo(Outcome.APPLIED);
  }
}
