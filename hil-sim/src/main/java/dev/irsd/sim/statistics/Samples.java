package dev.irsd.sim.statistics;

import dev.irsd.cli.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.statistics.distribution.TDistribution;

/** Measured values. */
public final class Samples {
  private final List<Double> values = new ArrayList<>();

  /** NaN stands for no value, and is left out of the count too. */
  public void add(double value) {
    if (!Double.isNaN(value)) {
      values.add(value);
    }
  }

  /** Runs the work, and adds its time in microseconds. */
  public <T> T time(Supplier<T> work) {
    long startNs = System.nanoTime();
    T result = work.get();
    add((System.nanoTime() - startNs) / 1e3);
    return result;
  }

  public int count() {
    return values.size();
  }

  public double mean() {
    return values.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
  }

  /** Half the width of the mean's 95% confidence interval, by Student's t. */
  public double halfInterval() {
    if (count() < 2) {
      return Double.NaN;
    }
    double mean = mean();
    double squares = values.stream().mapToDouble(value -> (value - mean) * (value - mean)).sum();
    return TDistribution.of(count() - 1.0).inverseCumulativeProbability(0.975)
        * Math.sqrt(squares / (count() - 1) / count());
  }

  public String meanWithInterval() {
    return TextTable.decimal(mean(), 2) + " +- " + TextTable.decimal(halfInterval(), 2);
  }

  public double median() {
    List<Double> sorted = values.stream().sorted().toList();
    return sorted.isEmpty()
        ? Double.NaN
        : (sorted.get((count() - 1) / 2) + sorted.get(count() / 2)) / 2;
  }

  /** By nearest rank; NaN without values. */
  public double percentile(double rank) {
    return values.stream()
        .sorted()
        .skip(Math.max(0, (long) Math.ceil(rank / 100 * count()) - 1))
        .findFirst()
        .orElse(Double.NaN);
  }
}
