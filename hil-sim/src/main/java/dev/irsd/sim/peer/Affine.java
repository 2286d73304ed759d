package dev.irsd.sim.peer;

import java.util.Map;
import java.util.TreeMap;

/** A constant plus a weighted sum of numbered variables. Immutable. */
public record Affine(double constant, Map<Integer, Double> weights) {
  public static final Affine ZERO = of(0);
  public static final Affine ONE = of(1);

  public static Affine of(double constant) {
    return new Affine(constant, Map.of());
  }

  public boolean isConstant() {
    return weights.isEmpty();
  }

  public Affine plus(double factor, Affine other) {
    Map<Integer, Double> sum = new TreeMap<>(weights);
    other.weights.forEach((variable, weight) -> sum.merge(variable, factor * weight, Double::sum));
    sum.values().removeIf(weight -> weight == 0);
    return new Affine(constant + factor * other.constant, sum);
  }

  public double at(double[] values) {
    return constant
        + weights.entrySet().stream()
            .mapToDouble(term -> term.getValue() * values[term.getKey()])
            .sum();
  }
}
