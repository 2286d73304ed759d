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

  public Beams timesPower(double factor) {
    Map<String, ComplexVector> scaled = new LinkedHashMap<>(information);
    scaled.replaceAll((id, beam) -> beam.times(Math.sqrt(factor)));
    return new Beams(scaled, energy.stream().map(beam -> beam.times(Math.sqrt(factor))).toList());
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

  /** What reaches a receiver. To a harvester, all of it is signal. */
  public record Arriving(double signalW, double interferenceW) {}

  public Arriving at(Receiver receiver, ComplexVector channel) {
    double ownW = 0;
    double othersW = 0;
    for (Map.Entry<String, ComplexVector> beam : information.entrySet()) {
      double powerW = channel.receivedPowerW(beam.getValue());
      if (beam.getKey().equals(receiver.id())) {
        ownW = powerW;
      } else {
        othersW += powerW;
      }
    }
    double energyW = 0;
    for (ComplexVector beam : energy) {
      energyW += channel.receivedPowerW(beam);
    }
    return receiver instanceof InformationReceiver decoder
        ? new Arriving(ownW, othersW + (decoder.cancelsEnergySignal() ? 0 : energyW))
        : new Arriving(othersW + energyW, 0);
  }
}
