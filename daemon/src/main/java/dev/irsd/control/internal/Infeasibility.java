package dev.irsd.control.internal;

import dev.irsd.model.Channels;
import dev.irsd.model.Decibels;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Receiver;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.model.Vectors;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Says who cannot be served in a problem that was proven infeasible, and what power it would take.
 * Like a solver, it is a function of its inputs and of the poll at which its budget ended.
 *
 * <p>No channel is longer than its direct part plus each tile's longest mode, which bounds the
 * power that a receiver needs alone. The power for all comes from solving again with the cap
 * lifted. Lower bounds are rounded down and sufficient powers up, so that both stay true.
 */
public final class Infeasibility {
  /** Some milliseconds of solving, whatever the budget has left. */
  private static final long MOST_SOLVER_STEPS = 4000;

  /** Some tens of microseconds, so that a small problem has its names even without a budget. */
  private static final int VALUES_A_POLL = 1 << 15;

  private static final String LEAD = "no candidate modes meet the requirements within ";

  private static final String POINTER =
      "; the objective max_margin would give the best that this power can do";
  private static final String NO_POINTER = "; the objective max_margin would not help";

  private final Problem problem;
  private final Budget budget;
  private int valuesSincePoll;
  private boolean isSpent;
  private boolean isHopeless;

  private Infeasibility(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  /** The budget is what the solver left of it. */
  public static String explain(Problem problem, Solver solver, Start start, Budget budget) {
    Infeasibility infeasibility = new Infeasibility(solver.premise(problem), budget);
    if (problem.objective() == Objective.MAX_MARGIN) {
      return "no candidate modes give every receiver a margin: " + infeasibility.whyNoMargin();
    }
    String causes = String.join("; ", infeasibility.causes(solver, start));
    return String.format(Locale.ROOT, "%s%.1f dBm: ", LEAD, problem.maxPowerDbm())
        + causes
        + (infeasibility.isHopeless ? NO_POINTER : POINTER);
  }

  private List<String> causes(Solver solver, Start start) {
    List<String> causes = new ArrayList<>();
    for (int i = 0; i < problem.receivers().size(); i++) {
      Receiver receiver = problem.receivers().get(i);
      double leastW = receiver.needW() == 0 ? 0 : leastAloneW(i);
      if (leastW > problem.maxPowerW()) {
        causes.add(quoted(receiver) + whyNot(receiver, leastW));
        isHopeless |= Double.isInfinite(leastW);
      }
    }
    List<Receiver> asking = problem.receivers().stream().filter(one -> one.needW() > 0).toList();
    if (causes.isEmpty()) {
      causes.add(
          asking.stream().map(Infeasibility::quoted).collect(Collectors.joining(", "))
              + (asking.size() == 1 ? " cannot be served" : " cannot all be served at once"));
    }
    if (!isHopeless && !isSpent && !budget.isSpent()) {
      powerForAll(solver, start).ifPresent(causes::add);
    }
    return causes;
  }

  private String whyNoMargin() {
    List<String> causes = new ArrayList<>();
    for (int i = 0; i < problem.receivers().size(); i++) {
      Receiver receiver = problem.receivers().get(i);
      if (receiver.needW() > 0 && Double.isInfinite(leastAloneW(i))) {
        causes.add(quoted(receiver) + whyNot(receiver, Double.POSITIVE_INFINITY));
      }
    }
    if (!causes.isEmpty()) {
      return String.join("; ", causes);
    }
    return problem.csiError().isZero()
        ? "each choice leaves one of them without a signal"
        : "each choice leaves one of them with a signal that its CSI error could cancel";
  }

  private static String whyNot(Receiver receiver, double leastW) {
    if (receiver instanceof EnergyReceiver && Double.isInfinite(receiver.needW())) {
      return " asks for a harvest that its harvester cannot give at any power";
    }
    return Double.isInfinite(leastW)
        ? " gets no signal in any mode that the tiles may take"
        : " alone needs at least " + roundedDown(leastW);
  }

  /** Zero if the budget ends first. */
  private double leastAloneW(int index) {
    Receiver receiver = problem.receivers().get(index);
    if (Double.isInfinite(receiver.needW())) {
      return Double.POSITIVE_INFINITY;
    }
    Channels channels = problem.channels();
    int width = 2 * channels.antennas();
    double norm =
        Math.sqrt(Vectors.squaredNorm(channels.direct(), channels.directOffset(index), width));
    for (int tile = 0; tile < channels.tiles(); tile++) {
      int pinned = problem.pinnedModes().get(tile);
      int first = pinned == Modes.NONE ? 0 : pinned;
      int end = pinned == Modes.NONE ? channels.modes() : pinned + 1;
      double longest = 0;
      for (int mode = first; mode < end; mode++) {
        if (spend(channels.antennas())) {
          return 0;
        }
        int from = channels.reflectedOffset(index, tile, mode);
        longest = Math.max(longest, Vectors.squaredNorm(channels.reflected(), from, width));
      }
      norm += Math.sqrt(longest);
    }
    double sinr = receiver instanceof InformationReceiver decoder ? decoder.minSinr() : 1;
    return receiver.needW() * sinr / (norm * norm);
  }

  private boolean spend(int values) {
    valuesSincePoll += values;
    if (valuesSincePoll >= VALUES_A_POLL && !isSpent) {
      valuesSincePoll = 0;
      isSpent = budget.isSpent();
    }
    return isSpent;
  }

  private Optional<String> powerForAll(Solver solver, Start start) {
    Problem uncapped =
        new Problem(
            problem.receivers(),
            problem.channels(),
            Problem.HIGHEST_MAX_POWER_DBM,
            problem.pinnedModes(),
            problem.csiError());
    Budget steps = Budget.ofSteps(MOST_SOLVER_STEPS);
    Solution solution = solver.solve(uncapped, start, () -> steps.isSpent() || budget.isSpent());
    if (solution.status() == Solution.Status.INFEASIBLE) {
      return Optional.of("no power up to " + dbm(uncapped.maxPowerDbm()) + " is enough");
    }
    if (solution.hasAnswer()
        && Reception.of(uncapped, solution.modes(), solution.beams()).stream()
            .allMatch(Reception::isMet)) {
      String power = dbm(Math.ceil(10 * Decibels.wattsToDbm(solution.powerW())) / 10);
      return Optional.of(
          (solution.status() == Solution.Status.OPTIMAL
                  ? "it would take "
                  : "it would take at most ")
              + power);
    }
    return solution.lowerBoundW() > problem.maxPowerW()
        ? Optional.of("it would take at least " + roundedDown(solution.lowerBoundW()))
        : Optional.empty();
  }

  private static String roundedDown(double powerW) {
    return dbm(Math.floor(10 * Decibels.wattsToDbm(powerW)) / 10);
  }

  private static String dbm(double powerDbm) {
    return String.format(Locale.ROOT, "%.1f dBm", powerDbm);
  }

  private static String quoted(Receiver receiver) {
    return '"' + receiver.id() + '"';
  }
}
