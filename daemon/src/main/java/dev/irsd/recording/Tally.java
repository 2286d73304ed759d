package dev.irsd.recording;

import dev.irsd.codec.internal.DecisionMessages;
import dev.irsd.model.Decibels;
import dev.irsd.v1.Decision;
import dev.irsd.v1.SolveStatus;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;

/** Sums up a run of decisions. */
public final class Tally {
  private final Histogram solvesUs = new Histogram(3);
  private final Map<String, Long> outcomes = new TreeMap<>();
  private List<Integer> lastModes = List.of();
  private String lastTrouble = "";
  private long applied;
  private long proven;
  private long switches;
  private double powerSumDbm;
  private double marginSumDb;
  private long withMargin;
  private long fellShort;

  public void add(Decision decision) {
    outcomes.merge(DecisionMessages.outcomeOf(decision).label(), 1L, Long::sum);
    if (DecisionMessages.outcomeOf(decision).hasBeams()) {
      applied++;
      solvesUs.recordValue(Integer.toUnsignedLong(decision.getTiming().getSolveUs()));
      proven += decision.getStatus() == SolveStatus.SOLVE_STATUS_OPTIMAL ? 1 : 0;
      switches += lastModes.isEmpty() || lastModes.equals(decision.getModesList()) ? 0 : 1;
      lastModes = decision.getModesList();
      powerSumDbm += Decibels.wattsToDbm(decision.getPowerW());
      fellShort += decision.getCommonMarginDb() < 0 ? 1 : 0;
      if (decision.hasCommonMarginDb() && Double.isFinite(decision.getCommonMarginDb())) {
        withMargin++;
        marginSumDb += decision.getCommonMarginDb();
      }
    } else {
      lastTrouble = decision.getReason();
    }
  }

  public Map<String, Long> outcomes() {
    return new TreeMap<>(outcomes);
  }

  /** Such as "98 applied, 2 superseded". */
  public String outcomesInWords() {
    return outcomes.entrySet().stream()
        .map(outcome -> outcome.getValue() + " " + outcome.getKey())
        .collect(Collectors.joining(", "));
  }

  /** Why the last decision without beams had none; empty if all had some. */
  public String lastTrouble() {
    return lastTrouble;
  }

  /** Decisions with beams, late ones too. */
  public long applied() {
    return applied;
  }

  public long proven() {
    return proven;
  }

  public long switches() {
    return switches;
  }

  public long solveUs(double percentile) {
    return solvesUs.getValueAtPercentile(percentile);
  }

  /** The mean of the applied slots' powers in dBm; not finite without any. */
  public double meanPowerDbm() {
    return powerSumDbm / applied;
  }

  /** The mean over the applied slots that have a finite common margin; NaN without any. */
  public double meanCommonMarginDb() {
    return marginSumDb / withMargin;
  }

  /** Applied slots whose common margin is negative. */
  public long fellShort() {
    return fellShort;
  }
}
