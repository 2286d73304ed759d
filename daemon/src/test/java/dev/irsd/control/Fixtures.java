package dev.irsd.control;

import dev.irsd.model.Beams;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import java.util.List;
import java.util.Map;

/** A problem small enough to answer by hand: one antenna, one receiver, two tiles. */
public final class Fixtures {
  public static final int TILES = 2;

  private Fixtures() {}

  /** Each tile adds its mode's position to a direct channel of 1. The receiver needs 1 W. */
  public static Problem problem(int modes) {
    double[] reflected = new double[2 * TILES * modes];
    for (int i = 0; i < TILES * modes; i++) {
      reflected[2 * i] = i % modes;
    }
    return new Problem(
        List.of(new InformationReceiver("phone", 0, 30, false)),
        new Channels(1, TILES, modes, 1, new double[] {1, 0}, reflected));
  }

  /** Every free tile takes its last mode. */
  public static Solution best(Problem problem) {
    int[] modes = problem.pinnedModes().toArray();
    double gain = 1;
    for (int tile = 0; tile < modes.length; tile++) {
      if (modes[tile] == Modes.NONE) {
        modes[tile] = problem.channels().modes() - 1;
      }
      gain += modes[tile];
    }
    return answer(Modes.of(modes), 1.0001 / gain);
  }

  public static Solution answer(Modes modes, double weight) {
    Beams beams = new Beams(Map.of("phone", ComplexVector.of(weight, 0)), List.of());
    return new Solution(Solution.Status.FEASIBLE, modes, beams, 0, 1);
  }
}
