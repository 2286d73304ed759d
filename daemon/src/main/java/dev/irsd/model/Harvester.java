package dev.irsd.model;

import org.jspecify.annotations.Nullable;

/**
 * The non-linear harvester: a measured curve, or a logistic one, shifted so that no input gives no
 * output.
 *
 * <p>With saturation a, slope r and midpoint c, RF power p yields {@code a (1 - exp(-r p)) / (1 +
 * exp(r (c - p)))}.
 *
 * @param curve null for a logistic harvester. With one, the saturation is its last output, and the
 *     slope and the midpoint are NaN.
 */
public record Harvester(
    double saturationMw, double slopePerMw, double midpointMw, @Nullable HarvestCurve curve) {
  /**
   * The paper's curve, with the last two constants of its table swapped. Above about 2.7 mW it
   * gives out more than it takes in.
   */
  public static final Harvester PAPER = new Harvester(20, 6.4, 3);

  /** The paper's table in its printed order, read in microwatts. */
  public static final Harvester PAPER_PRINTED = new Harvester(20, 3, 6.4);

  /** A curve whose efficiency peaks at 81%. */
  public static final Harvester GENTLE = new Harvester(24, 0.15, 14);

  public Harvester {
    if (curve == null) {
      Limits.checkRange("saturation_mw", saturationMw, 1e-9, 1e9);
      Limits.checkRange("slope_per_mw", slopePerMw, 1e-9, 1e9);
      Limits.checkRange("midpoint_mw", midpointMw, 0, 1e9);
    } else {
      saturationMw = curve.lastOutputUw() / 1e3;
      slopePerMw = Double.NaN;
      midpointMw = Double.NaN;
    }
  }

  /** A logistic harvester. */
  public Harvester(double saturationMw, double slopePerMw, double midpointMw) {
    this(saturationMw, slopePerMw, midpointMw, null);
  }

  public static Harvester measured(HarvestCurve curve) {
    return new Harvester(0, 0, 0, curve);
  }

  public double harvestUw(double rfPowerW) {
    if (curve != null) {
      return curve.harvestUw(rfPowerW);
    }
    double rfMw = rfPowerW * 1e3;
    double rise = -StrictMath.expm1(-slopePerMw * rfMw);
    return 1e3 * saturationMw * rise / (1 + StrictMath.exp(slopePerMw * (midpointMw - rfMw)));
  }

  /**
   * The least RF power from which this harvest is sure. It is infinite at or above a logistic
   * curve's saturation, and above a measured curve's last point.
   */
  public double requiredRfPowerW(double harvestUw) {
    if (curve != null) {
      return curve.requiredRfPowerW(harvestUw);
    }
    double share = harvestUw / (1e3 * saturationMw);
    if (share >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    if (share <= 0) {
      return 0;
    }
    // log1p(share * exp(r c)), in a form that cannot overflow.
    double exponent = StrictMath.log(share) + slopePerMw * midpointMw;
    double softPlus = Math.max(exponent, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(exponent)));
    return 1e-3 * (softPlus - StrictMath.log1p(-share)) / slopePerMw;
  }

  /**
   * Whether the curve claims this harvest from less RF power than that, which no circuit can. A
   * measured curve that does so anywhere is in doubt at every harvest.
   */
  public boolean createsEnergyAt(double harvestUw) {
    return curve != null ? curve.createsEnergy() : requiredRfPowerW(harvestUw) * 1e6 < harvestUw;
  }
}
