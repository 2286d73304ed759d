package dev.irsd.solver;

import dev.irsd.model.Beams;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The paper's baseline 1: a random candidate on each tile, and an isotropic energy signal. The
 * optimum for those modes mostly has no energy signal, and is then the answer. Otherwise its
 * information beams keep their directions, and all powers are chosen anew.
 */
final class RandomModesSolver implements Solver {
  private final Preselection preselection;
  private final Solver exact = new BranchAndBoundSolver(SolverOptions.DEFAULT);
  private final Dice dice = new Dice();

  RandomModesSolver(SolverOptions options) {
    preselection = options.preselection();
  }

  @Override
  public Solution solve(Problem problem, Start start, Budget budget) {
    int[] kept = preselection.keptModes(problem);
    dice.seed(start.seed());
    Modes modes = problem.pinnedModes().filled(tile -> kept[dice.below(kept.length)]);
    Solution free = exact.solve(problem.withPinnedModes(modes), start, budget);
    if (!free.hasAnswer()) {
      return BeamScale.none(problem, kept.length);
    }
    if (free.beams().energy().isEmpty()) {
      return BeamScale.answer(problem, modes, free.beams(), kept.length);
    }
    PowerProgram powers = new PowerProgram(problem, modes);
    free.beams()
        .information()
        .forEach((id, beam) -> powers.add(new Beams(Map.of(id, beam), List.of())));
    powers.add(isotropic(problem.channels().antennas()));
    return powers.solve(false, budget, kept.length);
  }

  private static Beams isotropic(int antennas) {
    List<ComplexVector> beams = new ArrayList<>();
    for (int n = 0; n < antennas; n++) {
      double[] parts = new double[2 * antennas];
      parts[2 * n] = 1;
      beams.add(ComplexVector.of(parts));
    }
    return new Beams(Map.of(), beams);
  }
}
