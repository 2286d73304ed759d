package dev.irsd.model;

import java.util.Collections;
import java.util.List;

/**
 * How far the true channels may lie from the given ones.
 *
 * @param variances for each receiver, of the complex Gaussian error in each antenna's end-to-end
 *     channel
 * @param outage the accepted chance that any requirement is missed
 */
public record CsiError(List<Double> variances, double outage) {
  public static final double DEFAULT_OUTAGE = 0.01;
  public static final double LEAST_OUTAGE = 1e-12;

  public CsiError {
    variances = List.copyOf(variances);
    boolean anyError = false;
    for (int i = 0; i < variances.size(); i++) {
      if (variances.get(i) != 0) {
        checkVariance("receivers[" + i + "].csi_error_variance", variances.get(i));
        anyError = true;
      }
    }
    Limits.checkRange("outage", outage, anyError ? LEAST_OUTAGE : 0, 1);
  }

  /** What holds where a frame says nothing. */
  public record Defaults(double variance, double outage) {
    public static final Defaults PERFECT = new Defaults(0, DEFAULT_OUTAGE);

    public Defaults {
      checkVariance("csi_error_variance", variance);
      Limits.checkRange("outage", outage, LEAST_OUTAGE, 1);
    }

    public CsiError forAll(int receivers) {
      return new CsiError(Collections.nCopies(receivers, variance), outage);
    }
  }

  public static CsiError none(int receivers) {
    return Defaults.PERFECT.forAll(receivers);
  }

  public static void checkVariance(String place, double variance) {
    Limits.checkRange(place, variance, 0, Limits.MAX_CHANNEL_MAGNITUDE);
  }

  public boolean isZero() {
    for (double variance : variances) {
      if (variance != 0) {
        return false;
      }
    }
    return true;
  }
}
