package dev.irsd.model;

import java.util.List;

/**
 * A harvester's measured points, joined by straight lines in dBm and log output.
 *
 * <p>Nothing is extrapolated. The curve gives nothing below its first input, and its last output
 * above its last input. A line to or from an output of zero is zero between its ends.
 *
 * @param points in order of rising input
 */
public record HarvestCurve(List<Point> points) {
  /** So many for each of the most receivers still fit a frame. */
  public static final int MAX_POINTS = 500;

  /** One measurement: the RF power that went in, and the DC power that came out. */
  public record Point(double inputDbm, double outputUw) {
    public Point {
      Limits.checkRange("input_dbm", inputDbm, -200, 200);
      Limits.checkRange("output_uw", outputUw, 0, 1e15);
    }

    double inputW() {
      return Decibels.dbmToWatts(inputDbm);
    }
  }

  public HarvestCurve {
    points = List.copyOf(points);
    if (points.size() < 2 || points.size() > MAX_POINTS) {
      throw new InvalidInputException(
          "curve", "must have 2 to " + MAX_POINTS + " points, not " + points.size());
    }
    for (int i = 1; i < points.size(); i++) {
      double beforeDbm = points.get(i - 1).inputDbm();
      double inputDbm = points.get(i).inputDbm();
      if (inputDbm <= beforeDbm) {
        throw new InvalidInputException(
            "curve[" + i + "]",
            "the inputs must rise, but " + inputDbm + " dBm follows " + beforeDbm + " dBm");
      }
    }
  }

  double lastOutputUw() {
    return points.get(points.size() - 1).outputUw();
  }

  double harvestUw(double rfPowerW) {
    // Compared in watts, as needs are given, so that a point's own input gives its own output.
    int reached = -1;
    for (int beyond = points.size(); beyond - reached > 1; ) {
      int middle = (reached + beyond) / 2;
      if (points.get(middle).inputW() <= rfPowerW) {
        reached = middle;
      } else {
        beyond = middle;
      }
    }
    if (reached < 0) {
      return 0;
    }
    return reached == points.size() - 1
        ? lastOutputUw()
        : between(points.get(reached), points.get(reached + 1), rfPowerW);
  }

  /** The least input from which the curve stays at or above the harvest, past any dip. */
  double requiredRfPowerW(double harvestUw) {
    if (harvestUw <= 0) {
      return 0;
    }
    int enough = points.size();
    while (enough > 0 && points.get(enough - 1).outputUw() >= harvestUw) {
      enough--;
    }
    if (enough == points.size()) {
      return Double.POSITIVE_INFINITY;
    }
    return enough == 0
        ? points.get(0).inputW()
        : crossingW(points.get(enough - 1), points.get(enough), harvestUw);
  }

  /** The efficiency peaks at a point, since its logarithm is straight between points. */
  boolean createsEnergy() {
    return points.stream().anyMatch(point -> point.outputUw() > 1e6 * point.inputW() * (1 + 1e-9));
  }

  private static double between(Point from, Point to, double rfPowerW) {
    if (rfPowerW == from.inputW()) {
      return from.outputUw();
    }
    double leastUw = Math.min(from.outputUw(), to.outputUw());
    if (leastUw == 0) {
      return 0;
    }
    double share =
        (Decibels.wattsToDbm(rfPowerW) - from.inputDbm()) / (to.inputDbm() - from.inputDbm());
    double outputUw = from.outputUw() * StrictMath.exp(share * logRise(from, to.outputUw()));
    return Math.max(leastUw, Math.min(outputUw, Math.max(from.outputUw(), to.outputUw())));
  }

  private static double crossingW(Point from, Point to, double harvestUw) {
    double endW = to.inputW();
    if (from.outputUw() == 0) {
      return endW;
    }
    double share = logRise(from, harvestUw) / logRise(from, to.outputUw());
    double inputW =
        Decibels.dbmToWatts(from.inputDbm() + share * (to.inputDbm() - from.inputDbm()));
    // Rounding must not leave the need just short of the harvest.
    for (double step = 1e-15; inputW < endW && between(from, to, inputW) < harvestUw; step *= 4) {
      inputW *= 1 + step;
    }
    return inputW < endW ? inputW : endW;
  }

  private static double logRise(Point from, double outputUw) {
    return StrictMath.log(outputUw) - StrictMath.log(from.outputUw());
  }
}
