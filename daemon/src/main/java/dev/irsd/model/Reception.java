package dev.irsd.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What one receiver gets from given beams, by direct evaluation.
 *
 * @param achieved the SINR as a ratio, or the harvest in microwatts
 * @param required the requirement in the same unit
 */
public record Reception(Receiver receiver, double achieved, double required) {
  /** Every receiver's reception, in the problem's order. */
  public static List<Reception> of(Problem problem, Modes modes, Beams beams) {
    List<Reception> all = new ArrayList<>(problem.receivers().size());
    for (int i = 0; i < problem.receivers().size(); i++) {
      all.add(of(problem.receivers().get(i), problem.channels().endToEnd(i, modes), beams));
    }
    return all;
  }

  public static Reception of(Receiver receiver, ComplexVector channel, Beams beams) {
    double ownW = 0;
    double othersW = 0;
    for (Map.Entry<String, ComplexVector> beam : beams.information().entrySet()) {
      double powerW = channel.receivedPowerW(beam.getValue());
      if (beam.getKey().equals(receiver.id())) {
        ownW = powerW;
      } else {
        othersW += powerW;
      }
    }
    double energyW = 0;
    for (ComplexVector beam : beams.energy()) {
      energyW += channel.receivedPowerW(beam);
    }
    if (receiver instanceof InformationReceiver decoder) {
      double interferenceW = othersW + (decoder.cancelsEnergySignal() ? 0 : energyW);
      return new Reception(decoder, ownW / (interferenceW + decoder.noiseW()), decoder.minSinr());
    }
    EnergyReceiver harvesting = (EnergyReceiver) receiver;
    double harvestUw = harvesting.harvester().harvestUw(othersW + energyW);
    return new Reception(harvesting, harvestUw, harvesting.minHarvestUw());
  }

  public boolean isMet() {
    return achieved >= required;
  }

  /** Infinite for a receiver that asks for nothing. */
  public double marginDb() {
    return required == 0 ? Double.POSITIVE_INFINITY : Decibels.fromRatio(achieved / required);
  }
}
