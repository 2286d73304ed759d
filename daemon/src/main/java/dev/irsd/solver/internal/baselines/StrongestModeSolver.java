package dev.irsd.solver.internal.baselines;

import dev.irsd.model.Beams;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import java.util.List;
import java.util.Map;

/**
 * The paper's baseline 3: the frame's strongest mode on every tile, and maximum-ratio beams. Their
 * powers and the energy covariance are optimised.
 */
public final class StrongestModeSolver implements Solver {
  private static final Preselection STRONGEST =
      Preselection.bySize(Preselection.Criterion.STRONGEST, 1);

  @Override
  public String name() {
    return "baseline3";
  }

  @Override
  public Solution solve(Problem problem, Start start, Budget budget) {
    checkSupports(problem.objective());
    int strongest = STRONGEST.keptModes(problem)[0];
    FixedDirectionPowers powers =
        new FixedDirectionPowers(problem, problem.pinnedModes().filled(tile -> strongest));
    for (int i = 0; i < problem.receivers().size(); i++) {
      Receiver receiver = problem.receivers().get(i);
      powers.add(
          receiver instanceof InformationReceiver
              ? new Beams(Map.of(receiver.id(), powers.maximumRatio(i)), List.of())
              : new Beams(Map.of(), List.of(powers.maximumRatio(i))));
    }
    return powers.solve(true, budget, 1);
  }
}
