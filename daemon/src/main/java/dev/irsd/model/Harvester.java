package dev.irsd.model;

/**
 * The non-linear harvester: a logistic curve, shifted so that no input gives no output.
 *
 * <p>With saturation a, slope r and midpoint c, RF power p yields {@code a (1 - exp(-r p)) / (1 +
 * exp(r (c - p)))}.
 */
public record Harvester(double saturationMw, double slopePerMw, double midpointMw) {
  /** The paper's curve. Above about 2.7 mW it gives out more than it takes in. */
  public static final Harvester PAPER = new Harvester(20, 6.4, 3);

  /** A curve whose efficiency peaks at 81%. */
  public static final Harvester GENTLE = new Harvester(24, 0.15, 14);

  public Harvester {
    Limits.checkRange("saturation_mw", saturationMw, 1e-9, 1e9);
    Limits.checkRange("slope_per_mw", slopePerMw, 1e-9, 1e9);
    Limits.checkRange("midpoint_mw", midpointMw, 0, 1e9);
  }

  public double harvestUw(double rfPowerW) {
    double rfMw = rfPowerW * 1e3;
    double rise = -StrictMath.expm1(-slopePerMw * rfMw);
    return 1e3 * saturationMw * rise / (1 + StrictMath.exp(slopePerMw * (midpointMw - rfMw)));
  }

  /** The least RF power that yields this harvest: infinite at or above saturation. */
  public double requiredRfPowerW(double harvestUw) {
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

  /** Whether the curve claims this harvest from less RF power than that, which no circuit can. */
  public boolean createsEnergyAt(double harvestUw) {
    return requiredRfPowerW(harvestUw) * 1e6 < harvestUw;
  }
}
