package dev.irsd.sim.radio;

import dev.irsd.grpc.DecisionCodec;
import dev.irsd.model.Decibels;
import dev.irsd.v1.Decision;
import dev.irsd.v1.SolveStatus;
import java.util.Map;
import java.util.TreeMap;
import org.HdrHistogram.Histogram;

/** What the radio measured. Latency runs from its sending a frame to its reading the decision. */
public final class Score {
  private final long deadlineNs;
  private final Histogram latenciesUs = new Histogram(3);
  private final Histogram solvesUs = new Histogram(3);
  private final Map<String, Long> outcomes = new TreeMap<>();
  private long slots;
  private long onTime;
  private long applied;
  private long proven;
  private long qosViolations;
  private long strayAnswers;
  private double powerSumDbm;

  public Score(long deadlineNs) {
    this.deadlineNs = deadlineNs;
  }

  synchronized void sent() {
    slots++;
  }

  synchronized void stray() {
    strayAnswers++;
  }

  synchronized void answered(Decision decision, long latencyNs, boolean violatesQos) {
    latenciesUs.recordValue(latencyNs / 1000);
    outcomes.merge(DecisionCodec.outcomeOf(decision).label(), 1L, Long::sum);
    if (DecisionCodec.outcomeOf(decision).hasBeams()) {
      applied++;
      solvesUs.recordValue(decision.getTiming().getSolveUs());
      onTime += latencyNs <= deadlineNs ? 1 : 0;
      proven += decision.getStatus() == SolveStatus.SOLVE_STATUS_OPTIMAL ? 1 : 0;
      qosViolations += violatesQos ? 1 : 0;
      powerSumDbm += Decibels.wattsToDbm(decision.getPowerW());
    }
  }

  public long deadlineUs() {
    return deadlineNs / 1000;
  }

  public synchronized long slots() {
    return slots;
  }

  public synchronized long answered() {
    return latenciesUs.getTotalCount();
  }

  /** Slots whose beams reached the radio within the deadline. */
  public synchronized long onTime() {
    return onTime;
  }

  public synchronized long applied() {
    return applied;
  }

  public synchronized long proven() {
    return proven;
  }

  public synchronized long qosViolations() {
    return qosViolations;
  }

  /** Second answers to a frame, and answers to none. */
  public synchronized long strayAnswers() {
    return strayAnswers;
  }

  public synchronized Map<String, Long> outcomes() {
    return new TreeMap<>(outcomes);
  }

  public synchronized long latencyUs(double percentile) {
    return latenciesUs.getValueAtPercentile(percentile);
  }

  public synchronized long solveUs(double percentile) {
    return solvesUs.getValueAtPercentile(percentile);
  }

  /** The mean of the applied slots' powers in dBm; not finite without any. */
  public synchronized double meanPowerDbm() {
    return powerSumDbm / applied;
  }

  /** Whether the daemon kept its promises, whatever its timing. */
  public synchronized boolean isSound() {
    return answered() == slots && strayAnswers == 0 && qosViolations == 0;
  }
}
