package dev.irsd.sim.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.model.Channels;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.v1.Beam;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import java.util.List;
import org.junit.jupiter.api.Test;

class JudgeTest {
  /** One antenna; mode 0 is dark, and mode 1 gives 10 dB from one watt. */
  private static final Problem TRUTH =
      new Problem(
          List.of(new InformationReceiver("a", 9, 20, false)),
          new Channels(1, 1, 2, 1, new double[2], new double[] {0, 0, 1, 0}));

  private final Score score = new Score(1000);
  private final LatchLog latches = new LatchLog(1);
  private final Judge judge = new Judge(score, latches);

  @Test
  void believesTheBoardsAndNotTheDecision() {
    send(0);
    latch(0);
    judge.received(applied(0, 1), 10);
    assertThat(score.qosViolations()).isEqualTo(1);
    assertThat(score.isSound()).isFalse();
  }

  @Test
  void catchesABeamThatIsTooWeak() {
    send(0);
    latch(1);
    judge.received(applied(0, 0.8), 10);
    assertThat(score.qosViolations()).isEqualTo(1);
  }

  @Test
  void aLateAnswerIsNotBlamedForTheNextSlotsSwitch() {
    send(0);
    latch(1);
    send(1);
    latch(0);
    judge.received(applied(0, 1), 1001);
    assertThat(score.qosViolations()).isZero();
    assertThat(score.onTime()).isZero();
    assertThat(score.isSound()).as("frame 1 is still open").isFalse();
  }

  @Test
  void countsASecondAnswer() {
    send(0);
    latch(1);
    judge.received(applied(0, 1), 1000);
    assertThat(score.onTime()).isEqualTo(1);
    assertThat(score.isSound()).isTrue();
    judge.received(applied(0, 1), 1000);
    assertThat(score.isSound()).isFalse();
  }

  @Test
  void atAFixedPowerItHoldsTheBeamsToTheStatedMarginOnTheLatchedSurface() {
    // A tenth of a watt gives 0 dB, which is 9 dB short.
    Decision honest = applied(0, Math.sqrt(0.1)).toBuilder().setCommonMarginDb(-9).build();
    assertThat(violates(honest, 1)).isFalse();
    assertThat(score.measuredMarginDb()).isBetween(-9.001, -8.999);
    assertThat(violates(honest.toBuilder().setCommonMarginDb(-8.99).build(), 1)).isTrue();
    assertThat(score.marginErrorDb()).isBetween(0.009, 0.011);
    assertThat(violates(honest, 0)).as("another mode was latched").isTrue();
    assertThat(violates(applied(0, 0.33), 1)).as("no margin is stated").isTrue();
    assertThat(violates(applied(0, 1).toBuilder().setCommonMarginDb(1).build(), 1))
        .as("too much power")
        .isTrue();
  }

  private boolean violates(Decision decision, int latchedMode) {
    long before = score.qosViolations();
    Problem truth = TRUTH.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(21);
    judge.sending(new RadioSlot(Frame.getDefaultInstance(), truth), 0);
    latch(latchedMode);
    judge.received(decision, 10);
    return score.qosViolations() > before;
  }

  private void send(long id) {
    judge.sending(new RadioSlot(Frame.newBuilder().setId(id).build(), TRUTH), 0);
  }

  private void latch(int mode) {
    latches.latched(List.of(0), new int[] {mode});
  }

  private static Decision applied(long id, double weight) {
    return Decision.newBuilder()
        .setFrameId(id)
        .setOutcome(dev.irsd.v1.Outcome.OUTCOME_APPLIED)
        .addModes(1)
        .addBeams(Beam.newBuilder().setReceiverId("a").addWeights(weight).addWeights(0))
        .build();
  }
}
