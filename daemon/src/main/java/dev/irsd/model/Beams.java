package dev.irsd.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the base station transmits, in square roots of watts.
 *
 * @param information a beam for each information receiver, by its id
 * @param energy the energy signal, whose covariance is the sum of v v^H
 */
public record Beams(Map<String, ComplexVector> information, List<ComplexVector> energy) {
  public static final Beams NONE = new Beams(Map.of(), List.of());

  public Beams {
    information = Collections.unmodifiableMap(new LinkedHashMap<>(information));
    energy = List.copyOf(energy);
  }

  public double powerW() {
    double sum = 0;
    for (ComplexVector beam : information.values()) {
      sum += beam.squaredNorm();
    }
    for (ComplexVector beam : energy) {
      sum += beam.squaredNorm();
    }
    return sum;
  }
}
