package dev.irsd.solver.internal.beams;

import static dev.irsd.model.Limits.MAX_ANTENNAS;
import static dev.irsd.model.Limits.MAX_RECEIVERS;

import dev.irsd.model.Beams;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Modes with checked beams, in arrays that are used again from solve to solve. */
public final class SolvedChoice {
  /** One for each of the problem's tiles. */
  public int[] modes = new int[0];

  /** Each decoder's beam in turn, then the energy beams. */
  final double[] beams = new double[2 * MAX_RECEIVERS * 2 * MAX_ANTENNAS];

  /** The dual prices of the unit channels at these modes. */
  final double[] prices = new double[MAX_RECEIVERS];

  /** What each constraint adds to the power, by its price. */
  public final double[] costsW = new double[MAX_RECEIVERS];

  public int beamCount;

  /** The beams' power; or for the best margin, their power over their margin as a ratio. */
  public double powerW;

  /** Forgets the answer, and makes room for one of this many tiles. */
  public void clear(int tiles) {
    if (modes.length != tiles) {
      modes = new int[tiles];
    }
    powerW = Double.POSITIVE_INFINITY;
  }

  public boolean exists() {
    return powerW < Double.POSITIVE_INFINITY;
  }

  public void copyFrom(SolvedChoice other, int antennas) {
    System.arraycopy(other.modes, 0, modes, 0, modes.length);
    System.arraycopy(other.prices, 0, prices, 0, prices.length);
    System.arraycopy(other.beams, 0, beams, 0, 2 * antennas * other.beamCount);
    System.arraycopy(other.costsW, 0, costsW, 0, costsW.length);
    beamCount = other.beamCount;
    powerW = other.powerW;
  }

  public Beams toBeams(Problem problem, PowerConstraints constraints) {
    Map<String, ComplexVector> information = new LinkedHashMap<>();
    List<ComplexVector> energy = new ArrayList<>();
    for (int k = 0; k < beamCount; k++) {
      ComplexVector beam =
          ComplexVector.copyOf(beams, 2 * constraints.antennas * k, constraints.antennas);
      if (k < constraints.decoders) {
        information.put(problem.receivers().get(constraints.source[k]).id(), beam);
      } else {
        energy.add(beam);
      }
    }
    return new Beams(information, energy);
  }
}
