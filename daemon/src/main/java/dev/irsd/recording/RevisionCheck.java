package dev.irsd.recording;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotTrace;
import dev.irsd.control.SurfaceView;
import dev.irsd.files.Spelling;
import dev.irsd.model.Beams;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import dev.irsd.v1.Decision;
import dev.irsd.v1.SolveStatus;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Checks a slot that another revision of the solvers decided. Their decisions may differ, but the
 * recorded beams must do what they claimed, and what both prove must agree.
 */
final class RevisionCheck {
  /** Two proofs may each lie this far from the optimum. */
  private static final double TOLERANCE_DB = Decibels.fromRatio(1 + Solution.OPTIMAL_GAP) + 1e-9;

  private static final double ROUNDING_DB = 1e-6;

  /** Some tens of milliseconds, beyond twice what the recorded proof took. */
  private static final long SPARE_STEPS = 20_000;

  private long beams;
  private long proofs;

  /** Returns what is wrong with the recorded decision, if anything is. */
  Optional<String> fault(Solver solver, SlotRequest request, SlotTrace trace, Decision recorded) {
    SurfaceState before = trace.surfaces().get(0);
    Problem problem = new SurfaceView(before, request).problem();
    if (DecisionMessages.outcomeOf(recorded).hasBeams()) {
      beams++;
      Optional<String> fault = faultOfBeams(problem, request, recorded);
      if (fault.isPresent()) {
        return fault;
      }
    }
    SolveStatus status = recorded.getStatus();
    if (status != SolveStatus.SOLVE_STATUS_OPTIMAL
        && status != SolveStatus.SOLVE_STATUS_INFEASIBLE) {
      return Optional.empty();
    }
    Modes present =
        Modes.of(
            before.tiles().stream().map(tile -> request.axis().positionOf(tile.mode())).toList());
    Budget budget = Budget.ofSteps(2 * trace.solverSteps() + SPARE_STEPS);
    return faultOfProof(
        problem, recorded, solver.solve(problem, new Start(present, trace.slotNumber()), budget));
  }

  @Override
  public String toString() {
    return "The recorded beams of "
        + beams
        + " slots do what they claimed, and "
        + proofs
        + " slots that both revisions prove agree.";
  }

  private static Optional<String> faultOfBeams(
      Problem problem, SlotRequest request, Decision recorded) {
    if (recorded.getModesCount() != problem.channels().tiles()) {
      return Optional.of("its modes, of which there are " + recorded.getModesCount());
    }
    // Beams are given beside an unknown tile only if its channels are all zero.
    Modes modes =
        Modes.of(
            recorded.getModesList().stream()
                .map(mode -> Math.max(0, request.axis().positionOf(mode)))
                .toList());
    Beams given = DecisionMessages.beams(recorded);
    double claimedDb =
        problem.objective() == Objective.MIN_POWER ? 0 : recorded.getCommonMarginDb();
    List<Double> marginsDb = Reception.commonMarginsDb(problem, modes, given);
    for (int i = 0; i < marginsDb.size(); i++) {
      if (!(marginsDb.get(i) >= claimedDb - ROUNDING_DB)) {
        return Optional.of(
            "its beams, which fall short at " + Spelling.excerpt(problem.receivers().get(i).id()));
      }
    }
    return given.powerW() <= problem.maxPowerW()
        ? Optional.empty()
        : Optional.of("its beams, which exceed the power cap");
  }

  private Optional<String> faultOfProof(Problem problem, Decision recorded, Solution again) {
    if (again.status() != Solution.Status.OPTIMAL && again.status() != Solution.Status.INFEASIBLE) {
      return Optional.empty();
    }
    boolean wasFeasible = recorded.getStatus() == SolveStatus.SOLVE_STATUS_OPTIMAL;
    if (wasFeasible != again.hasAnswer()) {
      return Optional.of("its proof: only one revision finds it feasible");
    }
    // A decision that was not applied has no power or margin to compare.
    if (wasFeasible && !DecisionMessages.outcomeOf(recorded).hasBeams()) {
      return Optional.empty();
    }
    proofs++;
    double apartDb =
        problem.objective() == Objective.MIN_POWER
            ? Decibels.fromRatio(recorded.getPowerW() / again.powerW())
            : recorded.getCommonMarginDb() - again.commonMarginDb();
    return wasFeasible && Math.abs(apartDb) > TOLERANCE_DB
        ? Optional.of(
            String.format(
                Locale.ROOT, "its proof: the optima are %.3f dB apart", Math.abs(apartDb)))
        : Optional.empty();
  }
}
