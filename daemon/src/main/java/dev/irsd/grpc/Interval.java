package dev.irsd.grpc;

import dev.irsd.codec.internal.DecisionSummary;
import dev.irsd.v1.Decision;

/** Sums up the decisions of a short time. A figure that none of them gives is not finite. */
public final class Interval {
  private final DecisionSummary summary = new DecisionSummary();

  public void add(Decision decision) {
    summary.add(decision);
  }

  public long frames() {
    return summary.frames();
  }

  public long onTime() {
    return summary.onTime();
  }

  public double powerDbm() {
    return summary.powerDbm();
  }

  public double boundDbm() {
    return summary.boundDbm();
  }

  public double worstMarginDb() {
    return summary.worstMarginDb();
  }

  /** Why the last frame that was not applied in time was not; empty if all were. */
  public String lastTrouble() {
    return summary.lastTrouble();
  }

  public double latencyMs(double quantile) {
    return summary.latencyMs(quantile);
  }
}
