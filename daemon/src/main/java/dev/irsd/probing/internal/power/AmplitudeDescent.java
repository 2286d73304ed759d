package dev.irsd.probing.internal.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises {@code sum of weight (sqrt(|field|^2 + blur) - amplitude)^2 + ridge |cells|^2} over a
 * link, by limited-memory BFGS. Fields are linear in the link, so the search along a line needs no
 * product with the patterns, and a step costs two in all.
 */
final class AmplitudeDescent {
  private static final int MEMORY = 12;
  private static final int MOST_HALVINGS = 20;

  /** The cost counts in variances of a reading, so a gain this small means nothing. */
  private static final double NEGLIGIBLE = 0.003;

  private static final class Step {
    final double[] move;
    final double[] gradientChange;
    final double curvature;

    Step(double[] move, double[] gradientChange) {
      this.move = move;
      this.gradientChange = gradientChange;
      this.curvature = dot(move, gradientChange);
    }
  }

  private final PatternMatrix patterns;
  private final double[] amplitudes;
  private final double[] weights;
  private final double blur;
  private final double ridge;
  private final List<Step> steps = new ArrayList<>();
  private final double[] fields;
  private final double[] fieldChanges;

  /** It fits as many readings, from the first, as there are weights. */
  AmplitudeDescent(
      PatternMatrix patterns, double[] amplitudes, double[] weights, double blur, double ridge) {
    this.patterns = patterns;
    this.amplitudes = amplitudes;
    this.weights = weights;
    this.blur = blur;
    this.ridge = ridge;
    this.fields = new double[2 * weights.length];
    this.fieldChanges = new double[2 * weights.length];
  }

  /** Improves the link in place, and returns its cost. */
  double improve(double[] link, int mostSteps) {
    patterns.times(link, fields);
    double[] gradient = gradient(link);
    double cost = costAlong(link, gradient, 0);
    for (int step = 0; step < mostSteps; step++) {
      double[] move = direction(gradient);
      patterns.times(move, fieldChanges);
      double length = 1;
      double next = costAlong(link, move, length);
      for (int halving = 0; !(next < cost) && halving < MOST_HALVINGS; halving++) {
        length /= 2;
        next = costAlong(link, move, length);
      }
      if (!(next < cost)) {
        break;
      }
      scale(move, length);
      add(link, move, 1);
      add(fields, fieldChanges, length);
      double[] nextGradient = gradient(link);
      scale(gradient, -1);
      add(gradient, nextGradient, 1);
      remember(new Step(move, gradient));
      gradient = nextGradient;
      boolean hasSettled = step > MEMORY && cost - next < NEGLIGIBLE;
      cost = next;
      if (hasSettled) {
        break;
      }
    }
    return cost;
  }

  private void remember(Step step) {
    if (step.curvature > 0) {
      steps.add(step);
    }
    if (steps.size() > MEMORY) {
      steps.remove(0);
    }
  }

  private double[] direction(double[] gradient) {
    double[] move = gradient.clone();
    double[] shares = new double[steps.size()];
    for (int i = steps.size() - 1; i >= 0; i--) {
      shares[i] = dot(steps.get(i).move, move) / steps.get(i).curvature;
      add(move, steps.get(i).gradientChange, -shares[i]);
    }
    if (steps.isEmpty()) {
      scale(move, 1 / (Arrays.stream(weights).sum() + ridge));
    } else {
      Step last = steps.get(steps.size() - 1);
      scale(move, last.curvature / dot(last.gradientChange, last.gradientChange));
    }
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      add(move, step.move, shares[i] - dot(step.gradientChange, move) / step.curvature);
    }
    scale(move, -1);
    return move;
  }

  private double costAlong(double[] link, double[] move, double length) {
    double cost = 0;
    for (int row = 0; row < weights.length; row++) {
      double re = fields[2 * row] + length * fieldChanges[2 * row];
      double im = fields[2 * row + 1] + length * fieldChanges[2 * row + 1];
      double miss = Math.sqrt(re * re + im * im + blur) - amplitudes[row];
      cost += weights[row] * miss * miss;
    }
    for (int i = 0; i < link.length - 2; i++) {
      double part = link[i] + length * move[i];
      cost += ridge * part * part;
    }
    return cost;
  }

  /** Half of it. */
  private double[] gradient(double[] link) {
    for (int row = 0; row < weights.length; row++) {
      double re = fields[2 * row];
      double im = fields[2 * row + 1];
      double pull = weights[row] * (1 - amplitudes[row] / Math.sqrt(re * re + im * im + blur));
      fieldChanges[2 * row] = pull * re;
      fieldChanges[2 * row + 1] = pull * im;
    }
    double[] gradient = new double[link.length];
    patterns.adjointTimes(fieldChanges, gradient);
    for (int i = 0; i < link.length - 2; i++) {
      gradient[i] += ridge * link[i];
    }
    return gradient;
  }

  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  static void add(double[] sum, double[] term, double factor) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }
}
