package dev.irsd.sim.scheme;

import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.model.Vectors;
import dev.irsd.solver.FixedModeSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** A phase for every cell of the surface, as in the element-wise model. Immutable. */
public final class CellPhases {
  private static final Modes ONLY_CHOICE = Modes.of(0);

  /** Unit phasors, with real and imaginary parts alternating. */
  private final double[] phasors;

  private CellPhases(double[] phasors) {
    this.phasors = phasors;
  }

  /** The paper's baseline 2. */
  public static CellPhases random(int cells, Random random) {
    return toward(DoubleStream.generate(random::nextGaussian).limit(2L * cells).toArray());
  }

  /** The phases of any complex values. */
  static CellPhases toward(double[] values) {
    double[] phasors = new double[values.length];
    for (int at = 0; at < values.length; at += 2) {
      double size = Math.sqrt(values[at] * values[at] + values[at + 1] * values[at + 1]);
      phasors[at] = size > 0 ? values[at] / size : 1;
      phasors[at + 1] = size > 0 ? values[at + 1] / size : 0;
    }
    return new CellPhases(phasors);
  }

  /** Each phase, turned about this share of the way to the other's. */
  CellPhases blended(CellPhases other, double share) {
    double[] mixed = new double[phasors.length];
    Arrays.setAll(mixed, at -> (1 - share) * phasors[at] + share * other.phasors[at]);
    return toward(mixed);
  }

  /** The problem that is left: one tile, with one mode. */
  Problem problem(List<Receiver> receivers, CellChannels cells) {
    int width = 2 * cells.antennas();
    double[] cascaded = cells.cascaded();
    double[] sums = new double[cells.receivers() * width];
    for (int i = 0; i < cells.receivers(); i++) {
      for (int cell = 0; cell < cells.cells(); cell++) {
        Vectors.addComplex(
            phasors[2 * cell],
            phasors[2 * cell + 1],
            cascaded,
            cells.offset(i, cell),
            sums,
            i * width,
            width);
      }
    }
    return new Problem(
            receivers,
            new Channels(cells.receivers(), 1, 1, cells.antennas(), cells.direct(), sums))
        .withPinnedModes(ONLY_CHOICE);
  }

  public Solution bestBeams(List<Receiver> receivers, CellChannels cells, FixedModeSolver solver) {
    return solver.solve(problem(receivers, cells), ONLY_CHOICE);
  }
}
