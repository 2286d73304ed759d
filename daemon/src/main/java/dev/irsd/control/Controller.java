package dev.irsd.control;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.control.internal.FaultLog;
import dev.irsd.control.internal.Infeasibility;
import dev.irsd.control.internal.Shortfall;
import dev.irsd.control.internal.TileText;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import java.util.List;
import java.util.Optional;

/**
 * Decides one slot. It has no thread, no clock and no memory of earlier slots: the warm start is
 * whatever the surface holds.
 */
public final class Controller {
  private static final FaultLog FAULTS = new FaultLog(Controller.class);

  private final Solver solver;
  private final SlotSchedule schedule;

  public Controller(Solver solver, SlotSchedule schedule) {
    this.solver = solver;
    this.schedule = schedule;
  }

  public SlotSchedule schedule() {
    return schedule;
  }

  /** The slot number seeds the solver's restarts. */
  public SlotResult step(long slotNumber, SlotRequest request, SlotInputs inputs) {
    long arrivalNs = request.arrivalNs();
    long startedNs = inputs.nowNs() - arrivalNs;
    SurfaceState before = inputs.surface();
    SurfaceView view = new SurfaceView(before, request);
    Optional<String> obstacle = view.obstacle();
    if (obstacle.isPresent()) {
      Verdict verdict = Verdict.unsolved(Outcome.SURFACE_UNCONFIRMED, obstacle.get());
      return result(request, verdict, before, startedNs, startedNs, startedNs);
    }

    long linkNs = inputs.linkTimeNs();
    Budget budget = inputs.budgetUntil(arrivalNs + schedule.solveUntilNs(startedNs, linkNs));
    Verdict verdict = solve(view.problem(), new Start(view.positions(), slotNumber), budget);
    long solvedNs = inputs.nowNs() - arrivalNs;

    Solution solution = verdict.solution();
    if (solution == null || !verdict.outcome().hasBeams()) {
      return result(request, verdict, inputs.surface(), startedNs, solvedNs, solvedNs);
    }

    int[] wanted = view.codebookModes(solution.modes());
    SurfaceState surface =
        inputs.apply(wanted, arrivalNs + schedule.giveUpOnBoardsNs(solvedNs, linkNs));
    long endedNs = inputs.nowNs() - arrivalNs;
    List<Integer> unconfirmed = view.tilesNotAt(wanted, surface);
    if (!unconfirmed.isEmpty()) {
      String reason = "no board confirmed the modes of tiles " + TileText.tiles(unconfirmed);
      verdict = Verdict.unapplied(Outcome.SURFACE_UNCONFIRMED, reason, solution);
    } else if (endedNs > schedule.deadlineNs()) {
      String reason = "confirmed " + (endedNs - schedule.deadlineNs()) / 1000 + " us late";
      if (!verdict.reason().isEmpty()) {
        reason += "; " + verdict.reason();
      }
      verdict = new Verdict(Outcome.APPLIED_LATE, reason, "", solution, verdict.receptions());
    }
    return result(request, verdict, surface, startedNs, solvedNs, endedNs);
  }

  /** The verdict as it will stand if the boards confirm in time. */
  private Verdict solve(Problem problem, Start start, Budget budget) {
    try {
      solver.checkSupports(problem.objective());
    } catch (InvalidInputException refusal) {
      return Verdict.rejected(refusal);
    }
    try {
      if (solver.ignoresSurfaceOf(problem)) {
        return Verdict.unsolved(
            Outcome.UNRESOLVED,
            "this solver assumes that there is no surface: cover it, and send zeros for its tiles");
      }
      Solution solution = solver.solve(problem, start, budget);
      if (solution.hasAnswer()) {
        List<Reception> receptions = AnswerCheck.receptions(problem, solution);
        String reason = Shortfall.explain(problem, solution);
        return new Verdict(Outcome.APPLIED, reason, "", solution, receptions);
      }
      if (solution.status() == Solution.Status.INFEASIBLE) {
        String reason = Infeasibility.explain(problem, solver, start, budget);
        return Verdict.unapplied(Outcome.INFEASIBLE, reason, solution);
      }
      return Verdict.unapplied(
          Outcome.UNRESOLVED, "found neither an answer nor a proof that there is none", solution);
    } catch (RuntimeException | AssertionError | StackOverflowError fault) {
      FAULTS.log("the solver failed", fault);
      return Verdict.unsolved(Outcome.UNRESOLVED, "the solver failed: " + fault);
    }
  }

  private SlotResult result(
      SlotRequest request,
      Verdict verdict,
      SurfaceState surface,
      long startedNs,
      long solvedNs,
      long endedNs) {
    SlotTiming timing =
        new SlotTiming(startedNs, solvedNs - startedNs, endedNs - solvedNs, schedule.deadlineNs());
    return new SlotResult(
        request.frameId(), request.problem().receivers(), verdict, surface, timing);
  }
}
