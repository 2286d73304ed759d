package dev.irsd.codec.internal;

import dev.irsd.control.Outcome;
import dev.irsd.model.Decibels;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Prediction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Sums up the decisions of a short time. A figure that none of them gives is not finite. */
public final class DecisionSummary {
  private final List<Integer> latenciesUs = new ArrayList<>();
  private long frames;
  private long onTime;
  private double powerSumDbm;
  private double boundSumDbm;
  private double worstMarginDb = Double.POSITIVE_INFINITY;
  private String lastTrouble = "";

  public void add(Decision decision) {
    Outcome outcome = DecisionMessages.outcomeOf(decision);
    frames++;
    if (outcome == Outcome.APPLIED) {
      onTime++;
    } else {
      lastTrouble = outcome.label() + ": " + DecisionMessages.explanation(decision);
    }
    if (outcome.hasBeams()) {
      latenciesUs.add(decision.getTiming().getTotalUs());
      powerSumDbm += Decibels.wattsToDbm(decision.getPowerW());
      boundSumDbm += Decibels.wattsToDbm(decision.getLowerBoundW());
      for (Prediction prediction : decision.getPredictionsList()) {
        worstMarginDb = Math.min(worstMarginDb, prediction.getMarginDb());
      }
    }
  }

  public long frames() {
    return frames;
  }

  public long onTime() {
    return onTime;
  }

  public double powerDbm() {
    return powerSumDbm / latenciesUs.size();
  }

  public double boundDbm() {
    return boundSumDbm / latenciesUs.size();
  }

  public double worstMarginDb() {
    return worstMarginDb;
  }

  /** Why the last frame that was not applied in time was not; empty if all were. */
  public String lastTrouble() {
    return lastTrouble;
  }

  public double latencyMs(double quantile) {
    Collections.sort(latenciesUs);
    return latenciesUs.isEmpty()
        ? Double.NaN
        : latenciesUs.get((int) (quantile * (latenciesUs.size() - 1))) / 1e3;
  }
}
