package dev.irsd.probing.internal.power;

import java.util.Comparator;

/**
 * How the model did on the last readings, which it had to predict before it was fitted to them.
 *
 * @param errorDb by how much it missed them, as a standard deviation at their usual level
 * @param noiseDb how much of that the readings' noise accounts for
 */
public record ModelCheck(Verdict verdict, double errorDb, double noiseDb) {
  static final ModelCheck NONE = new ModelCheck(Verdict.UNTESTED, 0, 0);

  static final Comparator<ModelCheck> WORST_LAST =
      Comparator.comparing(ModelCheck::verdict)
          .thenComparingDouble(check -> check.errorDb - check.noiseDb);

  /** A cell has two real unknowns, and with few readings beyond those any model misses. */
  private static final double READINGS_A_CELL_TO_REFUTE = 6;

  private static final double READINGS_A_CELL_TO_CONFIRM = 3;

  /** The share of the variance among random patterns that may go unexplained. */
  private static final double TOLERATED = 0.05;

  /** From the best to the worst. */
  public enum Verdict {
    FITS,
    UNTESTED,
    DOES_NOT_FIT
  }

  static ModelCheck of(LinkFit link, double readingsPerCell) {
    double error = link.heldBackVariance();
    double noise = link.heldBackNoise();
    boolean predicts = error < 2 * noise + TOLERATED * link.spread();
    Verdict verdict;
    if (readingsPerCell < READINGS_A_CELL_TO_REFUTE) {
      verdict =
          predicts && readingsPerCell >= READINGS_A_CELL_TO_CONFIRM
              ? Verdict.FITS
              : Verdict.UNTESTED;
    } else {
      // A model that is only short of readings still explains those that it has.
      verdict = predicts || link.residualRatio() < 2.5 ? Verdict.FITS : Verdict.DOES_NOT_FIT;
    }
    double toDb = ReadingNoise.DB_PER_NEPER / link.heldBackAmplitude();
    return new ModelCheck(verdict, toDb * Math.sqrt(error), toDb * Math.sqrt(noise));
  }
}
