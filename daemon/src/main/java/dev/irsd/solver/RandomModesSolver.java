package dev.irsd.solver;

import dev.irsd.model.Beams;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The paper's baseline 1: a random candidate on each tile, and an isotropic energy signal. Where
 * that signal interferes, its best power is zero, and the information beams carry the energy. For
 * other problems those beams keep their directions, and all powers are chosen anew.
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
    List<Receiver> interfered =
        problem.receivers().stream().map(RandomModesSolver::withoutCancelling).toList();
    Solution free =
        exact.solve(problem.withReceivers(interfered).withPinnedModes(modes), start, budget);
    if (!free.hasAnswer()) {
      return BeamScale.none(problem, kept.length);
    }
    Map<String, ComplexVector> information = free.beams().information();
    Solution silent =
        BeamScale.answer(problem, modes, new Beams(information, List.of()), kept.length);
    PowerProgram powers = new PowerProgram(problem, modes);
    information.forEach((id, beam) -> powers.add(new Beams(Map.of(id, beam), List.of())));
    powers.add(isotropic(problem.channels().antennas()));
    Solution spread = powers.solve(false, budget, kept.length);
    return spread.hasAnswer() && (!silent.hasAnswer() || spread.powerW() < silent.powerW())
        ? spread
        : silent;
  }

  private static Receiver withoutCancelling(Receiver receiver) {
    return receiver instanceof InformationReceiver decoder
        ? new InformationReceiver(decoder.id(), decoder.minSinrDb(), decoder.noiseDbm(), false)
        : receiver;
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
