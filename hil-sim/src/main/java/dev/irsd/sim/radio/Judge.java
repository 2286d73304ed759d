package dev.irsd.sim.radio;

import dev.irsd.grpc.DecisionCodec;
import dev.irsd.model.Beams;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Matches decisions to frames, and evaluates the beams on the true channel at the modes that the
 * boards latched. Thread-safe.
 */
public final class Judge {
  private static final long UNDISTURBED = Long.MAX_VALUE;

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
      boolean applied = DecisionCodec.outcomeOf(decision).hasBeams();
      boolean violates = applied && !isMet(slot, slot.sent.truth(), decision);
      if (applied && slot.sent.onAir() != null) {
        score.transmitted(isMet(slot, slot.sent.onAir(), decision));
      }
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

  private boolean isMet(Pending slot, @Nullable Problem truth, Decision decision) {
    if (truth == null) {
      return false;
    }
    List<Modes> states =
        latches == null
            ? List.of(Modes.of(decision.getModesList()))
            : slot.disturbedAt == UNDISTURBED
                ? List.of(latches.now())
                : latches.since(slot.disturbedAt);
    Beams beams = DecisionCodec.beams(decision);
    return states.stream().anyMatch(modes -> meets(truth, onAxis(modes, slot.sent.frame()), beams));
  }

  private static Modes onAxis(Modes modes, Frame frame) {
    return frame.getModesCount() == 0
        ? modes
        : Modes.of(modes.toList().stream().map(frame.getModesList()::indexOf).toList());
  }

  private static boolean meets(Problem truth, Modes modes, Beams beams) {
    return Arrays.stream(modes.toArray())
            .allMatch(mode -> mode >= 0 && mode < truth.channels().modes())
        && Reception.allMet(truth, modes, beams);
  }
}
