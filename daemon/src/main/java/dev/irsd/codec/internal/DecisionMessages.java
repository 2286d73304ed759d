package dev.irsd.codec.internal;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.control.SlotResult;
import dev.irsd.control.SlotTiming;
import dev.irsd.control.Verdict;
import dev.irsd.model.Beams;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Decibels;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.v1.Beam;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Outcome;
import dev.irsd.v1.Prediction;
import dev.irsd.v1.SolveStatus;
import dev.irsd.v1.Timing;
import java.util.LinkedHashMap;
import java.util.Map;

/** Results as decisions, and what can be read back from a decision. */
public final class DecisionMessages {
  private DecisionMessages() {}

  /** Empty unless the frame was applied. */
  public static Beams beams(Decision decision) {
    Map<String, ComplexVector> information = new LinkedHashMap<>();
    for (Beam beam : decision.getBeamsList()) {
      information.put(beam.getReceiverId(), weights(beam));
    }
    return new Beams(
        information,
        decision.getEnergyBeamsList().stream().map(DecisionMessages::weights).toList());
  }

  public static dev.irsd.control.Outcome outcomeOf(Decision decision) {
    return dev.irsd.control.Outcome.valueOf(
        decision.getOutcome().name().substring("OUTCOME_".length()));
  }

  public static Decision encode(SlotResult result) {
    Verdict verdict = result.verdict();
    Decision.Builder decision =
        Decision.newBuilder()
            .setFrameId(result.frameId())
            .setOutcome(outcome(result))
            .setReason(verdict.reason())
            .setField(verdict.field())
            .setTiming(timing(result.timing()));
    for (int index = 0; index < result.surface().tiles().size(); index++) {
      SurfaceState.Tile tile = result.surface().tiles().get(index);
      decision.addModes(tile.mode());
      if (!tile.switchable()) {
        decision.addStuckTiles(index);
      }
    }
    Solution solution = verdict.solution();
    if (solution != null) {
      decision
          .setStatus(status(solution))
          .setLowerBoundW(solution.lowerBoundW())
          .setCandidateModes(solution.candidateModes());
      if (result.outcome().hasBeams()) {
        addBeams(solution.beams(), decision);
      }
      if (!Double.isNaN(solution.commonMarginBoundDb())) {
        decision.setCommonMarginBoundDb(solution.commonMarginBoundDb());
        if (result.outcome().hasBeams()) {
          decision.setCommonMarginDb(solution.commonMarginDb());
        }
      }
    }
    for (Reception reception : verdict.receptions()) {
      decision.addPredictions(prediction(reception));
      if (!reception.isMet()) {
        decision.addShortReceiverIds(reception.receiver().id());
      }
    }
    return decision.build();
  }

  public static int micros(long ns) {
    return Ints.saturatedCast(ns / 1000);
  }

  private static ComplexVector weights(Beam beam) {
    return ComplexVector.of(Doubles.toArray(beam.getWeightsList()));
  }

  private static void addBeams(Beams beams, Decision.Builder decision) {
    decision.setPowerW(beams.powerW());
    for (Map.Entry<String, ComplexVector> beam : beams.information().entrySet()) {
      decision.addBeams(beam(beam.getValue()).setReceiverId(beam.getKey()));
    }
    for (ComplexVector beam : beams.energy()) {
      decision.addEnergyBeams(beam(beam));
    }
  }

  private static Beam.Builder beam(ComplexVector weights) {
    Beam.Builder beam = Beam.newBuilder();
    for (int n = 0; n < weights.size(); n++) {
      beam.addWeights(weights.re(n)).addWeights(weights.im(n));
    }
    return beam;
  }

  private static Prediction.Builder prediction(Reception reception) {
    Prediction.Builder prediction =
        Prediction.newBuilder()
            .setReceiverId(reception.receiver().id())
            .setMarginDb(reception.marginDb());
    return reception.receiver() instanceof InformationReceiver
        ? prediction.setSinrDb(Decibels.fromRatio(reception.achieved()))
        : prediction.setHarvestUw(reception.achieved());
  }

  private static Timing.Builder timing(SlotTiming timing) {
    return Timing.newBuilder()
        .setWaitUs(micros(timing.waitNs()))
        .setSolveUs(micros(timing.solveNs()))
        .setLinkUs(micros(timing.linkNs()))
        .setTotalUs(micros(timing.totalNs()))
        .setDeadlineUs(micros(timing.deadlineNs()));
  }

  private static Outcome outcome(SlotResult result) {
    return switch (result.outcome()) {
      case APPLIED -> Outcome.OUTCOME_APPLIED;
      case APPLIED_LATE -> Outcome.OUTCOME_APPLIED_LATE;
      case SUPERSEDED -> Outcome.OUTCOME_SUPERSEDED;
      case REJECTED -> Outcome.OUTCOME_REJECTED;
      case INFEASIBLE -> Outcome.OUTCOME_INFEASIBLE;
      case UNRESOLVED -> Outcome.OUTCOME_UNRESOLVED;
      case SURFACE_UNCONFIRMED -> Outcome.OUTCOME_SURFACE_UNCONFIRMED;
    };
  }

  private static SolveStatus status(Solution solution) {
    return switch (solution.status()) {
      case OPTIMAL -> SolveStatus.SOLVE_STATUS_OPTIMAL;
      case FEASIBLE -> SolveStatus.SOLVE_STATUS_FEASIBLE;
      case INFEASIBLE -> SolveStatus.SOLVE_STATUS_INFEASIBLE;
      case UNRESOLVED -> SolveStatus.SOLVE_STATUS_UNRESOLVED;
    };
  }

  /** The reason, after the field at fault if there is one. */
  public static String explanation(Decision decision) {
    return (decision.getField().isEmpty() ? "" : decision.getField() + ": ") + decision.getReason();
  }
}
