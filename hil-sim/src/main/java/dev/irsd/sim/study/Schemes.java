package dev.irsd.sim.study;

import dev.irsd.codebook.CellResponse;
import dev.irsd.control.SolverWarmUp;
import dev.irsd.files.internal.Goal;
import dev.irsd.model.CellChannels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Solution;
import dev.irsd.sim.peer.Csdp;
import dev.irsd.sim.scheme.CellPhases;
import dev.irsd.sim.scheme.ElementWise;
import dev.irsd.sim.scheme.PrintedAlgorithms;
import dev.irsd.sim.scheme.internal.ElementWiseCost;
import dev.irsd.solver.Budget;
import dev.irsd.solver.FixedModeSolver;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import dev.irsd.solver.internal.strategies.CountsIterations;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Every scheme by name: the daemon's solvers, and those that only a study can run. For one thread.
 */
public final class Schemes {
  private static final List<String> BY_CELL =
      List.of("baseline2", "elementwise", "elementwise-physical");
  private static final List<String> PRINTED = List.of("paper-bnb", "paper-sca");
  private static final List<String> COUNTED =
      List.of("bnb", "sca", "elementwise", "elementwise-physical", "paper-bnb", "paper-sca");

  private final Map<String, Solver> solvers = new HashMap<>();
  private final FixedModeSolver beams = new FixedModeSolver();

  /** Starts only once the channels are drawn, and notes how it was used. */
  private static final class WatchedBudget {
    private final Conditions conditions;
    private boolean hasEnded;
    private long grantedSteps;

    WatchedBudget(Conditions conditions) {
      this.conditions = conditions;
    }

    Budget start() {
      Budget budget = conditions.budget();
      return () -> {
        hasEnded = hasEnded || budget.isSpent();
        grantedSteps += hasEnded ? 0 : 1;
        return hasEnded;
      };
    }
  }

  Schemes() {}

  public static List<String> names() {
    return Stream.of(Solvers.names(), BY_CELL, PRINTED).flatMap(List::stream).toList();
  }

  /** Refuses conditions that are past a limit of the scheme or of the channel model. */
  static void check(String scheme, CellDraw draw, Conditions conditions) {
    Objective objective = conditions.objective();
    Goal.requirePower(objective, conditions.maxPowerDbm().isPresent());
    if (objective != Objective.MIN_POWER
        && !(Solvers.names().contains(scheme)
            && Solvers.create(scheme, SolverOptions.DEFAULT).supports(objective))) {
      throw new InvalidInputException(
          "objective", "the scheme " + scheme + " cannot do " + objective.label());
    }
    if (conditions.experiment().countsIterations() && !COUNTED.contains(scheme)) {
      throw new InvalidInputException(
          "scheme",
          scheme + " has no count of iterations; these do: " + String.join(", ", COUNTED));
    }
    Problem problem = draw.refined(conditions);
    if (PRINTED.contains(scheme)) {
      PrintedAlgorithms.checkSize(problem);
    }
  }

  /** As the daemon does, before a solver is held to a time. */
  void warmUp(String scheme) {
    if (Solvers.names().contains(scheme)) {
      SolverWarmUp.run(solver(scheme));
    }
  }

  SchemeOutcome run(String scheme, CellDraw draw, Conditions conditions) throws IOException {
    WatchedBudget budget = new WatchedBudget(conditions);
    SchemeOutcome schemeOutcome = run(scheme, draw, conditions, budget).within(conditions.capDbm());
    return budget.hasEnded && !schemeOutcome.isProven() ? schemeOutcome.stopped() : schemeOutcome;
  }

  private SchemeOutcome run(
      String scheme, CellDraw draw, Conditions conditions, WatchedBudget budget)
      throws IOException {
    if (BY_CELL.contains(scheme)) {
      return byCell(scheme, draw, conditions, budget);
    }
    // Baseline 3 picks from the offline set.
    Problem problem = scheme.equals("baseline3") ? draw.full(conditions) : draw.refined(conditions);
    if (PRINTED.contains(scheme)) {
      return printed(scheme, problem, budget);
    }
    Solver solver = solver(scheme);
    Start start = new Start(Modes.none(problem.channels().tiles()), draw.seed());
    SchemeOutcome outcome = SchemeOutcome.of(solver.solve(problem, start, budget.start()));
    return solver instanceof CountsIterations counted
        ? outcome.after(counted.iterations())
        : outcome;
  }

  private Solver solver(String name) {
    return solvers.computeIfAbsent(name, unused -> Solvers.create(name, SolverOptions.DEFAULT));
  }

  private SchemeOutcome byCell(
      String scheme, CellDraw draw, Conditions conditions, WatchedBudget budget) {
    List<Receiver> receivers = conditions.setting().receivers();
    CellChannels cells =
        scheme.equals("elementwise")
            ? CellResponse.ofUnitGain(draw.paths(conditions), conditions.layout())
            : CellResponse.of(draw.paths(conditions), conditions.layout());
    CellPhases start = CellPhases.random(cells.cells(), draw.random(conditions, "phases"));
    if (scheme.equals("baseline2")) {
      return SchemeOutcome.unproven(start.bestBeams(receivers, cells, beams));
    }
    Solution solution = new ElementWise(receivers, cells, beams).descend(start, budget.start());
    long iterations = budget.grantedSteps / ElementWiseCost.stepsAnIteration(cells);
    return SchemeOutcome.unproven(solution).after((double) iterations);
  }

  private static SchemeOutcome printed(String scheme, Problem problem, WatchedBudget budget)
      throws IOException {
    try (Csdp csdp = new Csdp()) {
      PrintedAlgorithms algorithms = new PrintedAlgorithms(problem, csdp);
      PrintedAlgorithms.Result result =
          scheme.equals("paper-bnb")
              ? algorithms.branchAndBound(budget.start())
              : algorithms.sca(budget.start());
      boolean answered = Double.isFinite(result.powerW());
      return new SchemeOutcome(
              answered ? result.powerW() : Double.NaN,
              result.boundW(),
              answered && result.powerW() <= result.boundW() * (1 + Solution.OPTIMAL_GAP))
          .after((double) budget.grantedSteps);
    }
  }
}
