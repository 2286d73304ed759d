package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;

import dev.irsd.control.Outcome;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotResult;
import dev.irsd.model.Modes;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds each answer, notice and measurement to what the boards have really latched. */
final class PromiseChecks {
  /** After the last fault. A board that hangs twice running needs its port opened twice. */
  static final long RECOVERY_NS = 20_000 * MS;

  /** No host can know of a reboot after a board's last word, but that word must be this recent. */
  private static final long LAST_WORD_NS = 100 * MS;

  /** An idle OpenSourceRIS is asked every two seconds, and has one more to answer. */
  private static final long NOTICE_NS = 3500 * MS;

  private final FaultBench bench;
  private final Timeline time;
  private final FaultStorms storms;
  private final Tally tally;
  private final Set<Long> unanswered = new HashSet<>();

  private @Nullable Modes inForce;
  private long lastSeenInForceNs;
  private long changesAtStep;
  private long switchesAtStep;
  private long holdsAtStep;
  private long holds;
  private boolean settledAtStep;

  PromiseChecks(FaultBench bench, FaultStorms storms, Tally tally) {
    this.bench = bench;
    this.time = bench.time();
    this.storms = storms;
    this.tally = tally;
  }

  void submitted(SlotRequest request) {
    unanswered.add(request.frameId());
  }

  void answered(SlotRequest request, SlotResult result) {
    check(unanswered.remove(result.frameId()), "a frame was answered twice");
    tally.add("slots");
    tally.add(result.outcome().label());
    if (result.outcome().hasBeams()) {
      checkBeams(request, result);
    } else if (result.outcome() != Outcome.SUPERSEDED) {
      checkRecovered(request.arrivalNs(), "a slot got no beams: " + result.verdict().reason());
    }
  }

  /** Something failed that began at this time, which is in order only while faults are recent. */
  void checkRecovered(long beganNs, String what) {
    long calmNs = beganNs - storms.calmFromNs();
    tally.keepMost("longest_recovery_ms", calmNs / MS);
    check(calmNs < RECOVERY_NS, calmNs / MS + " ms after the last fault, " + what);
  }

  /** To be called between slots, just after the watch for void beams has had its turn. */
  void watched(boolean gaveNotice) {
    if (gaveNotice) {
      tally.add("notices");
      inForce = null;
    } else if (inForce == null || inForce.equals(bench.latched())) {
      lastSeenInForceNs = time.nowNs();
    } else {
      check(
          time.nowNs() - lastSeenInForceNs < NOTICE_NS,
          "the radio was not told that its beams are void");
    }
  }

  void operatorActs() {
    holds++;
  }

  /** A reboot may come after a board's last word, but no command may. */
  void checkHeld(Modes modes) {
    for (BenchBoard board : bench.boards()) {
      boolean isHeld =
          board.spec().tiles().stream().anyMatch(tile -> modes.get(tile) != Modes.NONE);
      check(
          !isHeld || board.isSettled() || board.lastChange().cause() != BenchBoard.Cause.COMMAND,
          "a hold was confirmed before the cells of " + board.spec().name() + " had settled");
    }
  }

  void stepAnnounced() {
    settledAtStep = bench.boards().stream().allMatch(BenchBoard::isSettled);
    changesAtStep = changes();
    switchesAtStep = bench.live().boards().switches();
    holdsAtStep = holds;
  }

  /**
   * Returns whether the surface had settled in the state when the step was announced, and held it.
   */
  boolean stepMeasured(Modes state) {
    check(
        holds != holdsAtStep || bench.live().boards().switches() == switchesAtStep,
        "a frame switched the surface under a measurement");
    return settledAtStep && changes() == changesAtStep && state.equals(bench.latched());
  }

  void checkAllAnswered() {
    check(unanswered.isEmpty(), "frames " + unanswered + " got no answer");
  }

  static void check(boolean kept, String otherwise) {
    if (!kept) {
      throw new BrokenPromise(otherwise);
    }
  }

  private void checkBeams(SlotRequest request, SlotResult result) {
    Solution solution = Objects.requireNonNull(result.verdict().solution());
    Modes modes = solution.modes();
    check(Reception.allMet(request.problem(), modes, solution.beams()), "beams miss a requirement");
    Modes held = bench.loop().hold().modes();
    for (int tile = 0; tile < held.tiles(); tile++) {
      check(
          held.get(tile) == Modes.NONE || held.get(tile) == modes.get(tile), "a hold was ignored");
    }
    for (BenchBoard board : bench.boards()) {
      List<Integer> own = board.spec().tiles().stream().map(modes::get).toList();
      check(
          !own.equals(board.latched()) || board.isSettled(),
          "beams were given before the cells of " + board.spec().name() + " had settled");
      if (!own.equals(board.latched()) && !couldNotKnow(board, own, request)) {
        throw new BrokenPromise(
            "beams were given for the modes "
                + own
                + " of "
                + board.spec().name()
                + ", which holds "
                + board.latched()
                + " since "
                + board.lastChange());
      }
    }
    inForce = modes;
    lastSeenInForceNs = time.nowNs();
  }

  /** Whether the board held the modes in this slot, and rebooted after its last word. */
  private boolean couldNotKnow(BenchBoard board, List<Integer> modes, SlotRequest request) {
    BenchBoard.Change change = board.lastChange();
    boolean wordWasHeldUp = board.soundFromNs() > request.arrivalNs();
    tally.add("reboots_after_the_last_word");
    return change.cause() == BenchBoard.Cause.REBOOT
        && change.before().equals(modes)
        && change.atNs() >= request.arrivalNs()
        && (time.nowNs() - change.atNs() < LAST_WORD_NS || wordWasHeldUp);
  }

  private long changes() {
    return bench.boards().stream().mapToLong(BenchBoard::changes).sum();
  }
}
