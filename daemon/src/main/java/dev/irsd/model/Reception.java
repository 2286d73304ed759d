package dev.irsd.model;

import java.util.ArrayList;
import java.util.List;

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
    Beams.Arriving arriving = beams.at(receiver, channel);
    if (receiver instanceof InformationReceiver decoder) {
      return new Reception(
          decoder,
          arriving.signalW() / (arriving.interferenceW() + decoder.noiseW()),
          decoder.minSinr());
    }
    EnergyReceiver harvesting = (EnergyReceiver) receiver;
    double harvestUw = harvesting.harvester().harvestUw(arriving.signalW());
    return new Reception(harvesting, harvestUw, harvesting.minHarvestUw());
  }

  public static boolean allMet(Problem problem, Modes modes, Beams beams) {
    return of(problem, modes, beams).stream().allMatch(Reception::isMet);
  }

  /** Every receiver's {@link #commonMarginDb}, in the problem's order. */
  public static List<Double> commonMarginsDb(Problem problem, Modes modes, Beams beams) {
    List<Double> all = new ArrayList<>(problem.receivers().size());
    for (int i = 0; i < problem.receivers().size(); i++) {
      ComplexVector channel = problem.channels().endToEnd(i, modes);
      all.add(commonMarginDb(problem.receivers().get(i), channel, beams));
    }
    return all;
  }

  /**
   * The margin that {@link Objective#MAX_MARGIN} raises: the SINR over the required one, or the RF
   * input over the input that the harvest needs. For a harvester it differs from {@link #marginDb},
   * which compares outputs. It is infinite for a receiver that asks for nothing.
   */
  public static double commonMarginDb(Receiver receiver, ComplexVector channel, Beams beams) {
    if (receiver instanceof InformationReceiver) {
      return of(receiver, channel, beams).marginDb();
    }
    double needW = receiver.needW();
    return needW == 0
        ? Double.POSITIVE_INFINITY
        : Decibels.fromRatio(beams.at(receiver, channel).signalW() / needW);
  }

  public boolean isMet() {
    return achieved >= required;
  }

  /** Infinite for a receiver that asks for nothing. */
  public double marginDb() {
    return required == 0 ? Double.POSITIVE_INFINITY : Decibels.fromRatio(achieved / required);
  }
}
