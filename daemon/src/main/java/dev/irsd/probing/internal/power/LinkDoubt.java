package dev.irsd.probing.internal.power;

import static dev.irsd.probing.internal.power.AmplitudeDescent.add;
import static dev.irsd.probing.internal.power.AmplitudeDescent.dot;
import static dev.irsd.probing.internal.power.AmplitudeDescent.scale;

import java.util.Arrays;
import java.util.Random;

/**
 * Draws other links that explain a log about as well as the fitted one. Held-back rows test the
 * model only near the log's own patterns; these links also disagree wherever the log is silent.
 *
 * <p>Near the fit, a reading measures the part of its field that is in phase with the fitted field.
 * With J for that map and W for the inverse noise, the link's error has the covariance {@code (J' W
 * J + ridge)^-1}. A draw solves that system for a random right side, by conjugate gradients.
 */
final class LinkDoubt {
  private static final int MOST_STEPS = 300;

  /** Of the residual that a wholly unknown part of the link would leave. */
  private static final double SETTLED = 0.01;

  private final PatternMatrix patterns;
  private final double[] link;
  private final double ridge;

  /** For each reading, the fitted field's direction over the noise's standard deviation. */
  private final double[] gauges;

  private final double[] fields;

  LinkDoubt(PatternMatrix patterns, double[] link, ReadingNoise noise) {
    this.patterns = patterns;
    this.link = link;
    this.fields = new double[2 * patterns.rows()];
    this.gauges = new double[fields.length];
    patterns.times(link, gauges);
    for (int at = 0; at < gauges.length; at += 2) {
      double power = CellValues.power(gauges[at], gauges[at + 1]);
      double size = Math.sqrt((power + noise.floor()) * noise.at(Math.sqrt(power)));
      gauges[at] /= size;
      gauges[at + 1] /= size;
    }
    double cellsPower = 0;
    for (int i = 0; i < link.length - 2; i++) {
      cellsPower += link[i] * link[i];
    }
    // A part that the log does not show may be as large as a whole cell.
    this.ridge = patterns.cells() / cellsPower;
  }

  double[] draw(Random random) {
    for (int at = 0; at < fields.length; at += 2) {
      double error = random.nextGaussian();
      fields[at] = error * gauges[at];
      fields[at + 1] = error * gauges[at + 1];
    }
    double[] residual = new double[link.length];
    patterns.adjointTimes(fields, residual);
    for (int i = 0; i < link.length - 2; i++) {
      residual[i] += Math.sqrt(ridge) * random.nextGaussian();
    }
    double[] drawn = link.clone();
    double[] direction = residual.clone();
    double square = dot(residual, residual);
    for (int step = 0; step < MOST_STEPS && square > SETTLED * ridge; step++) {
      double[] curved = curvatureTimes(direction);
      double length = square / dot(direction, curved);
      add(drawn, direction, length);
      add(residual, curved, -length);
      double next = dot(residual, residual);
      scale(direction, next / square);
      add(direction, residual, 1);
      square = next;
    }
    // No reading shows a common phase, and no prediction depends on it.
    double[] turned = new double[link.length];
    Arrays.setAll(turned, i -> i % 2 == 0 ? -link[i + 1] : link[i - 1]);
    add(drawn, turned, -dot(drawn, turned) / dot(turned, turned));
    return drawn;
  }

  private double[] curvatureTimes(double[] move) {
    patterns.times(move, fields);
    for (int at = 0; at < fields.length; at += 2) {
      double seen = fields[at] * gauges[at] + fields[at + 1] * gauges[at + 1];
      fields[at] = seen * gauges[at];
      fields[at + 1] = seen * gauges[at + 1];
    }
    double[] product = new double[move.length];
    patterns.adjointTimes(fields, product);
    for (int i = 0; i < move.length - 2; i++) {
      product[i] += ridge * move[i];
    }
    return product;
  }
}
