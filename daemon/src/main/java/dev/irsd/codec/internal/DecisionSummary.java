package dev.irsd.codec.internal;

import dev.irsd.control.Outcome;
import dev.irsd.model.Decibels;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Prediction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Sums up the decisions of a short time. A figure that none of them gives is not finite. */
public final class DecisionSummary {
  private final List<Integer> latenciesUs = new ArrayList<>();
  private long frames;
  private long onTime;
  private double powerSumDbm;
  private double boundSumDbm;
  private double worstMarginDb = Double.POSITIVE_INFINITY;
  private String lastTrouble = "";
  private final DoubleSummaryStatistics commonMarginsDb = new DoubleSummaryStatistics();
  private double marginBoundSumDb;
  private final Set<String> shortReceiverIds = new TreeSet<>();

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
      if (decision.hasCommonMarginDb()) {
        commonMarginsDb.accept(decision.getCommonMarginDb());
        marginBoundSumDb += decision.getCommonMarginBoundDb();
        shortReceiverIds.addAll(decision.getShortReceiverIdsList());
      }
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

  /** The mean over the decisions at a fixed power. */
  public double commonMarginDb() {
    return commonMarginsDb.getSum() / commonMarginsDb.getCount();
  }

  public double commonMarginBoundDb() {
    return marginBoundSumDb / commonMarginsDb.getCount();
  }

  /** How far the margin is from its bound at a fixed power, and otherwise the power from its. */
  public double gapDb() {
    return commonMarginsDb.getCount() > 0
        ? commonMarginBoundDb() - commonMarginDb()
        : powerDbm() - boundDbm();
  }

  /** Those who fell short in any of the decisions. */
  public List<String> shortReceiverIds() {
    return List.copyOf(shortReceiverIds);
  }

  /** At a fixed power it is the worst common margin. */
  public double worstMarginDb() {
    return commonMarginsDb.getCount() > 0 ? commonMarginsDb.getMin() : worstMarginDb;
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
