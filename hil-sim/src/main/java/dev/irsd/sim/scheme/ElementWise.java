package dev.irsd.sim.scheme;

import dev.irsd.model.Beams;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.model.Vectors;
import dev.irsd.sim.peer.FixedModeProgram;
import dev.irsd.sim.scheme.internal.ElementWiseCost;
import dev.irsd.solver.Budget;
import dev.irsd.solver.FixedModeSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Alternating optimisation over the beams and every cell's phase. With the phases fixed, the beams
 * are exact. With the beams and their prices fixed, each cell turns towards the phase that adds
 * most to the priced received powers, and the turn is shortened until the power falls.
 */
public final class ElementWise {
  private static final double TOLERANCE = 1e-4;

  /** A short step near a ridge gains little, so the fall is judged over several. */
  private static final int WINDOW = 10;

  private static final int MOST_ITERATIONS = 5000;
  private static final double LEAST_STEP = 1e-6;

  private final List<Receiver> receivers;
  private final CellChannels cells;
  private final FixedModeSolver solver;

  public ElementWise(List<Receiver> receivers, CellChannels cells, FixedModeSolver solver) {
    this.receivers = receivers;
    this.cells = cells;
    this.solver = solver;
  }

  /** The budget is polled as often as a solver would for the same work. */
  public Solution descend(CellPhases start, Budget budget) {
    CellPhases phases = start;
    Problem first = phases.problem(receivers, cells);
    Solution best = solver.solve(first, first.pinnedModes());
    if (!best.hasAnswer()) {
      return best;
    }
    CellPhases aim = aim(first.channels(), best);
    List<Double> powersW = new ArrayList<>(List.of(best.powerW()));
    double step = 0.5;
    for (int iteration = 0;
        iteration < MOST_ITERATIONS
            && step > LEAST_STEP
            && !hasSettled(powersW)
            && affordsIteration(budget);
        iteration++) {
      CellPhases trial = phases.blended(aim, step);
      Problem problem = trial.problem(receivers, cells);
      Solution tried = solver.solve(problem, problem.pinnedModes());
      if (tried.hasAnswer() && tried.powerW() < best.powerW()) {
        phases = trial;
        best = tried;
        aim = aim(problem.channels(), best);
        powersW.add(best.powerW());
        step = Math.min(0.9, 1.5 * step);
      } else {
        step /= 2;
      }
    }
    return best;
  }

  private static boolean hasSettled(List<Double> powersW) {
    int last = powersW.size() - 1;
    return last >= WINDOW && powersW.get(last - WINDOW) <= powersW.get(last) * (1 + TOLERANCE);
  }

  private boolean affordsIteration(Budget budget) {
    return IntStream.range(0, ElementWiseCost.stepsAnIteration(cells))
        .noneMatch(step -> budget.isSpent());
  }

  /** Call it straight after the solve, whose prices it reads. */
  private CellPhases aim(Channels channels, Solution solution) {
    double[] prices = solver.pricesPerW(receivers.size());

    double[] cascaded = cells.cascaded();
    double[] aims = new double[2 * cells.cells()];
    for (int i = 0; i < receivers.size(); i++) {
      double[] pull =
          pull(
              receivers.get(i),
              channels.endToEnd(i, solution.modes()),
              solution.beams(),
              prices[i]);
      for (int cell = 0; cell < cells.cells(); cell++) {
        for (int n = 0, at = cells.offset(i, cell); n < pull.length; n += 2, at += 2) {
          aims[2 * cell] += cascaded[at] * pull[n] - cascaded[at + 1] * pull[n + 1];
          aims[2 * cell + 1] -= cascaded[at] * pull[n + 1] + cascaded[at + 1] * pull[n];
        }
      }
    }
    return CellPhases.toward(aims);
  }

  /** {@code price * sum over beams x of share * conj(channel . x) x}. */
  private static double[] pull(
      Receiver receiver, ComplexVector channel, Beams beams, double price) {
    double[] pull = new double[2 * channel.size()];
    BiConsumer<Double, ComplexVector> add =
        (share, beam) -> {
          double re = 0;
          double im = 0;
          for (int n = 0; n < beam.size(); n++) {
            re += channel.re(n) * beam.re(n) - channel.im(n) * beam.im(n);
            im += channel.re(n) * beam.im(n) + channel.im(n) * beam.re(n);
          }
          Vectors.addComplex(
              price * share * re, -price * share * im, beam.toArray(), 0, pull, 0, pull.length);
        };
    beams
        .information()
        .forEach((id, beam) -> add.accept(FixedModeProgram.shareAt(receiver, id), beam));
    beams.energy().forEach(beam -> add.accept(FixedModeProgram.shareAt(receiver, null), beam));
    return pull;
  }
}
