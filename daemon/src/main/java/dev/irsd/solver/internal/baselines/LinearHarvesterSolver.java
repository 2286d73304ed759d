package dev.irsd.solver.internal.baselines;

import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.strategies.AutoSolver;
import java.util.List;

/** Designs for harvesters of 50% efficiency, and scales up until the true ones are satisfied. */
public final class LinearHarvesterSolver implements Solver {
  /** Far below its saturation, this curve is a straight line of slope one half. */
  private static final Harvester LINEAR = new Harvester(1e9, 1e-9, 0);

  private final Solver exact;

  public LinearHarvesterSolver(SolverOptions options) {
    exact = new AutoSolver(options);
  }

  @Override
  public String name() {
    return "linear-eh";
  }

  @Override
  public Solution solve(Problem problem, Start start, Budget budget) {
    checkSupports(problem.objective());
    List<Receiver> assumed =
        problem.receivers().stream()
            .map(
                receiver ->
                    receiver instanceof EnergyReceiver energy
                        ? new EnergyReceiver(energy.id(), energy.minHarvestUw(), LINEAR)
                        : receiver)
            .toList();
    Solution design = exact.solve(problem.withReceivers(assumed), start, budget);
    return design.hasAnswer()
        ? BeamScaling.answer(problem, design.modes(), design.beams(), design.candidateModes())
        : BeamScaling.none(problem, design.candidateModes());
  }
}
