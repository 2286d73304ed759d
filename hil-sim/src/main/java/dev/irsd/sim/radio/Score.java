package dev.irsd.sim.radio;

import dev.irsd.grpc.DecisionCodec;
import dev.irsd.recording.Tally;
import dev.irsd.v1.Decision;
import java.util.DoubleSummaryStatistics;
import org.HdrHistogram.Histogram;

/** What the radio measured. Latency runs from its sending a frame to its reading the decision. */
public final class Score {
  private final long deadlineNs;
  private final Histogram latenciesUs = new Histogram(3);
  private final Tally tally = new Tally();
  private final DoubleSummaryStatistics marginsDb = new DoubleSummaryStatistics();
  private double marginErrorDb = Double.NaN;
  private long slots;
  private long onTime;
  private long appliedInARow;
  private long abandoned;
  private long qosViolations;
  private long strayAnswers;
  private long imperfect;
  private long outages;

  public Score(long deadlineNs) {
    this.deadlineNs = deadlineNs;
  }

  synchronized void sent() {
    slots++;
  }

  synchronized void abandon(int frames) {
    slots -= frames;
    abandoned += frames;
  }

  synchronized void stray() {
    strayAnswers++;
  }

  synchronized void answered(Decision decision, long latencyNs, boolean violatesQos) {
    latenciesUs.recordValue(latencyNs / 1000);
    tally.add(decision);
    boolean applied = DecisionCodec.outcomeOf(decision).hasBeams();
    appliedInARow = applied ? appliedInARow + 1 : 0;
    onTime += applied && latencyNs <= deadlineNs ? 1 : 0;
    qosViolations += violatesQos ? 1 : 0;
  }

  /** Beams from imperfect CSI went on air. */
  synchronized void transmitted(boolean metAll) {
    imperfect++;
    outages += metAll ? 0 : 1;
  }

  /** Beams at a fixed power went on air. */
  synchronized void measured(double marginDb, double statedDb) {
    if (Double.isFinite(marginDb)) {
      double errorDb = Math.abs(marginDb - statedDb);
      marginErrorDb = marginsDb.getCount() == 0 ? errorDb : Math.max(marginErrorDb, errorDb);
      marginsDb.accept(marginDb);
    }
  }

  /** The mean of the common margins on air; NaN if no slot had one. */
  public synchronized double measuredMarginDb() {
    return marginsDb.getSum() / marginsDb.getCount();
  }

  /** The most that a common margin on air differed from the stated one; NaN if no slot had one. */
  public synchronized double marginErrorDb() {
    return marginErrorDb;
  }

  /** Applied slots whose frame had an error or a delay. */
  public synchronized long imperfect() {
    return imperfect;
  }

  /** Those of them that missed a requirement, or their stated margin, on air. */
  public synchronized long outages() {
    return outages;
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

  /** Read it once the run has ended. */
  public Tally tally() {
    return tally;
  }

  /** How many of the last answers had beams. */
  public synchronized long appliedInARow() {
    return appliedInARow;
  }

  /** Frames that were under way when a connection was cut on purpose. They count as no slots. */
  public synchronized long abandoned() {
    return abandoned;
  }

  public synchronized long qosViolations() {
    return qosViolations;
  }

  /** Second answers to a frame, and answers to none. */
  public synchronized long strayAnswers() {
    return strayAnswers;
  }

  public synchronized long latencyUs(double percentile) {
    return latenciesUs.getValueAtPercentile(percentile);
  }

  /** Whether the daemon kept its promises, whatever its timing. */
  public synchronized boolean isSound() {
    return answered() == slots && strayAnswers == 0 && qosViolations == 0;
  }
}
