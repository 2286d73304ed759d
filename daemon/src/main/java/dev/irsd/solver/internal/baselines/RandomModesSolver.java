package dev.irsd.solver.internal.baselines;

import dev.irsd.model.Beams;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.search.SeededRandom;
import dev.irsd.solver.internal.strategies.BranchAndBoundSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The paper's baseline 1: a random candidate on each tile, and an isotropic energy signal. Where
 * that signal interferes, its best power is zero, and the information beams carry the energy. For
 * other problems those beams keep their directions, and all powers are chosen anew.
 */
public final class RandomModesSolver implements Solver {
  private final Preselection preselection;
  private final Solver exact = new BranchAndBoundSolver(SolverOptions.DEFAULT);
  private final SeededRandom random = new SeededRandom();

  public RandomModesSolver(SolverOptions options) {
    preselection = options.preselection();
  }

  @Override
  public String name() {
    return "baseline1";
  }

  @Override
  public Solution solve(Problem problem, Start start, Budget budget) {
    checkSupports(problem.objective());
    int[] kept = preselection.keptModes(problem);
    random.seed(start.seed());
    Modes modes = problem.pinnedModes().filled(tile -> kept[random.below(kept.length)]);
    List<Receiver> interfered =
        problem.receivers().stream().map(RandomModesSolver::withoutCancelling).toList();
    Solution free =
        exact.solve(problem.withReceivers(interfered).withPinnedModes(modes), start, budget);
    if (!free.hasAnswer()) {
      return BeamScaling.none(problem, kept.length);
    }
    Map<String, ComplexVector> information = free.beams().information();
    Solution silent =
        BeamScaling.answer(problem, modes, new Beams(information, List.of()), kept.length);
    FixedDirectionPowers powers = new FixedDirectionPowers(problem, modes);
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
