package dev.irsd.sim.radio;

import dev.irsd.grpc.DecisionCodec;
import dev.irsd.model.Beams;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches decisions to frames, and evaluates the beams on the true channel at the modes that the
 * boards latched. Thread-safe.
 */
public final class Judge {
  private static final long UNDISTURBED = Long.MAX_VALUE;
  private static final double ROUNDING_DB = 1e-6;

  private final Score score;
  private final @Nullable LatchLog latches;
  private final Map<Long, Pending> pending = new HashMap<>();

  private static final class Pending {
    final RadioSlot sent;
    final long sentNs;

    /** The latched state when something else was first set off that may change it. */
    long disturbedAt = UNDISTURBED;

    Pending(RadioSlot sent, long sentNs) {
      this.sent = sent;
      this.sentNs = sentNs;
    }
  }

  /** Without a latch log, as with real boards, it takes the modes that the decision reports. */
  public Judge(Score score, @Nullable LatchLog latches) {
    this.score = score;
    this.latches = latches;
  }

  /**
   * A new frame may change the surface. An answer that is still under way is then judged by every
   * state from now on, since any of them may have been its own.
   */
  private void disturb() {
    if (latches != null) {
      long state = latches.newest();
      pending.values().forEach(slot -> slot.disturbedAt = Math.min(slot.disturbedAt, state));
    }
  }

  synchronized void sending(RadioSlot slot, long nowNs) {
    disturb();
    pending.put(slot.frame().getId(), new Pending(slot, nowNs));
    score.sent();
  }

  synchronized void received(Decision decision, long nowNs) {
    Pending slot = pending.remove(decision.getFrameId());
    if (slot == null) {
      score.stray();
    } else {
      boolean violates = DecisionCodec.outcomeOf(decision).hasBeams() && !measure(slot, decision);
      score.answered(decision, nowNs - slot.sentNs, violates);
    }
  }

  synchronized void abandonPending() {
    score.abandon(pending.size());
    pending.clear();
  }

  synchronized int unanswered() {
    return pending.size();
  }

  /**
   * Scores what the radio measures, and returns whether the frame's channel bears the decision out.
   */
  private boolean measure(Pending slot, Decision decision) {
    List<Modes> states = states(slot, decision);
    Problem truth = slot.sent.truth();
    Problem onAir = slot.sent.onAir();
    if (onAir != null) {
      score.transmitted(keepsItsWord(onAir, states, decision));
    }
    if (truth != null && decision.hasCommonMarginDb()) {
      score.measured(
          measuredMarginDb(onAir == null ? truth : onAir, states, decision),
          decision.getCommonMarginDb());
    }
    return truth != null && keepsItsWord(truth, states, decision);
  }

  /** Whether the beams do what the decision says in any state that may have been theirs. */
  private static boolean keepsItsWord(Problem truth, List<Modes> states, Decision decision) {
    Beams beams = DecisionCodec.beams(decision);
    if (truth.objective() == Objective.MIN_POWER) {
      return onChannels(truth, states).anyMatch(modes -> Reception.allMet(truth, modes, beams));
    }
    return decision.hasCommonMarginDb()
        && beams.powerW() <= truth.maxPowerW()
        && measuredMarginDb(truth, states, decision) >= decision.getCommonMarginDb() - ROUNDING_DB;
  }

  /** That of the state which comes nearest to the stated margin; NaN if there is no valid state. */
  private static double measuredMarginDb(Problem truth, List<Modes> states, Decision decision) {
    Beams beams = DecisionCodec.beams(decision);
    double statedDb = decision.getCommonMarginDb();
    return onChannels(truth, states)
        .map(modes -> Collections.min(Reception.commonMarginsDb(truth, modes, beams)))
        .min(
            Comparator.<Double, Boolean>comparing(db -> db < statedDb - ROUNDING_DB)
                .thenComparingDouble(db -> Math.abs(db - statedDb)))
        .orElse(Double.NaN);
  }

  /** On the frame's own mode axis. */
  private List<Modes> states(Pending slot, Decision decision) {
    List<Modes> states =
        latches == null
            ? List.of(Modes.of(decision.getModesList()))
            : slot.disturbedAt == UNDISTURBED
                ? List.of(latches.now())
                : latches.since(slot.disturbedAt);
    return states.stream().map(modes -> onAxis(modes, slot.sent.frame())).toList();
  }

  private static Modes onAxis(Modes modes, Frame frame) {
    return frame.getModesCount() == 0
        ? modes
        : Modes.of(modes.toList().stream().map(frame.getModesList()::indexOf).toList());
  }

  private static Stream<Modes> onChannels(Problem truth, List<Modes> states) {
    return states.stream()
        .filter(
            modes ->
                Arrays.stream(modes.toArray())
                    .allMatch(mode -> mode >= 0 && mode < truth.channels().modes()));
  }
}
