package dev.irsd.solver;

import dev.irsd.model.Limits;
import dev.irsd.model.Problem;
import dev.irsd.solver.internal.search.Preselector;

/**
 * Narrows the codebook to the modes worth searching, by the norms of their channels.
 *
 * @param size how many modes to keep, or 0 to go by the threshold
 * @param threshold the least channel norm that keeps a mode, when the size is 0
 * @param energyWeight the factor on energy receivers' norms, for {@link Criterion#WEIGHTED}
 */
public record Preselection(Criterion criterion, int size, double threshold, double energyWeight) {
  public static final Preselection NONE = bySize(Criterion.STRONGEST, Limits.MAX_MODES);
  public static final double DEFAULT_ENERGY_WEIGHT = 4;

  /** The paper's Criteria 1, 2 and 3. */
  public enum Criterion {
    /** The modes that are strongest for any receiver. */
    STRONGEST,
    /** Each receiver's strongest modes. Its threshold is a share of that receiver's best norm. */
    PER_RECEIVER,
    /** As {@link #STRONGEST}, with energy receivers' norms weighted. */
    WEIGHTED;

    public static Criterion numbered(int number) {
      Limits.checkRange("criterion", number, 1, 3);
      return number == 1 ? STRONGEST : number == 2 ? PER_RECEIVER : WEIGHTED;
    }
  }

  public Preselection {
    Limits.checkRange("size", size, 0, Limits.MAX_MODES);
    Limits.checkRange(
        "threshold",
        threshold,
        0,
        criterion == Criterion.PER_RECEIVER ? 1 : Limits.MAX_CHANNEL_MAGNITUDE);
    Limits.checkRange("energy_weight", energyWeight, 1e-6, 1e6);
  }

  public static Preselection bySize(Criterion criterion, int size) {
    Limits.checkCount("size", size, Limits.MAX_MODES);
    return new Preselection(criterion, size, 0, DEFAULT_ENERGY_WEIGHT);
  }

  public static Preselection byThreshold(Criterion criterion, double threshold) {
    return new Preselection(criterion, 0, threshold, DEFAULT_ENERGY_WEIGHT);
  }

  public Preselection withEnergyWeight(double weight) {
    return new Preselection(criterion, size, threshold, weight);
  }

  /** The modes that this rule keeps for a problem, ascending. */
  public int[] keptModes(Problem problem) {
    return Preselector.keptModes(this, problem);
  }
}
