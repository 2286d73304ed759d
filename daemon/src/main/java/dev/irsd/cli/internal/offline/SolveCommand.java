package dev.irsd.cli.internal.offline;

import com.google.common.collect.Lists;
import dev.irsd.cli.Programs;
import dev.irsd.cli.SolverFlags;
import dev.irsd.cli.internal.GoalFlags;
import dev.irsd.config.SolverConfig;
import dev.irsd.control.DeadlineBudget;
import dev.irsd.control.SolverWarmUp;
import dev.irsd.control.internal.Infeasibility;
import dev.irsd.control.internal.Shortfall;
import dev.irsd.files.DecisionJson;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.Spelling;
import dev.irsd.files.internal.Harvesters;
import dev.irsd.files.internal.problem.StoredProblems;
import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = "Solve each problem of a file from cold, without boards.",
    sortOptions = false)
public final class SolveCommand implements Callable<Integer> {
  /** Leaves room for the paper's 242 modes on three tiles. */
  private static final double MAX_UNBUDGETED_CHOICES = 2e7;

  /** Enough for a solver to get through its pre-selection. */
  private static final long PROBE_STEPS = 20_000;

  /** The results of a long file are printed whenever they take about this much of the heap. */
  private static final long MOST_WAITING_BYTES = 32 << 20;

  private static final int BYTES_A_RESULT = 1024;
  private static final double MAX_BUDGET_MS = 1e9;
  private static final LongSupplier NANO_CLOCK = System::nanoTime;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The problems, as JSON; - for standard input.")
  private Path file;

  @Mixin private SolverFlags solverFlags;
  @Mixin private GoalFlags goal;

  @Option(
      names = "--budget-ms",
      paramLabel = "X",
      description = "Stop each solve after this long, with its best answer. Default: no limit.")
  private @Nullable Double budgetMs;

  @Option(names = "--warm-up", description = "First warm the JIT, as the daemon does.")
  private boolean warmUp;

  @Option(names = "--json", description = "Print a decision a line, with its beams.")
  private boolean json;

  @Override
  public Integer call() {
    SolverConfig config = solverFlags.applyTo(SolverConfig.DEFAULT);
    if (budgetMs != null) {
      Limits.checkRange("--budget-ms", budgetMs, 0, MAX_BUDGET_MS);
    }
    UnaryOperator<NamedProblem> withGoal =
        named -> new NamedProblem(named.name(), goal.applyTo(named.problem()));
    try (StoredProblems problems =
        file.toString().equals("-")
            ? StoredProblems.read("standard input", System.in, withGoal)
            : StoredProblems.read(file, withGoal)) {
      solveAll(config, problems);
    }
    return Programs.SUCCESS;
  }

  private void solveAll(SolverConfig config, List<NamedProblem> problems) {
    Solver solver = config.create();
    for (int i = 0; i < problems.size(); i++) {
      try {
        solver.checkSupports(problems.get(i).problem().objective());
      } catch (InvalidInputException refusal) {
        throw refusal.within(place(problems.get(i), i) + ": ");
      }
    }
    if (budgetMs == null && config.name().equals("exhaustive")) {
      for (int i = 0; i < problems.size(); i++) {
        refuseEndlessSearch(solver, problems.get(i), i);
      }
    }
    warnOfFreeEnergy(problems);
    if (problems.stream().anyMatch(named -> solver.ignoresSurfaceOf(named.problem()))) {
      spec.commandLine()
          .getErr()
          .println("irsd: warning: these beams meet the requirements only without the surface");
    }
    if (warmUp) {
      SolverWarmUp.run(solver, Lists.transform(problems, NamedProblem::problem));
    }
    // Printing waits as long as it can, so that its work and its JIT time are in no timing.
    List<SolvedProblem> results = new ArrayList<>();
    long waitingBytes = 0;
    for (int i = 0; i < problems.size(); i++) {
      NamedProblem named = problems.get(i);
      results.add(solve(solver, named));
      waitingBytes += resultBytes(named);
      if (waitingBytes > MOST_WAITING_BYTES || i == problems.size() - 1) {
        print(results, i + 1 - results.size(), spec.commandLine().getOut());
        results.clear();
        waitingBytes = 0;
      }
    }
  }

  private static long resultBytes(NamedProblem named) {
    Channels channels = named.problem().channels();
    return BYTES_A_RESULT
        + 2L * Double.BYTES * channels.receivers() * channels.antennas()
        + (long) Double.BYTES * channels.tiles()
        + (named.name() == null ? 0 : named.name().length());
  }

  private SolvedProblem solve(Solver solver, NamedProblem named) {
    Start start = Start.cold(named.problem());
    long startNs = NANO_CLOCK.getAsLong();
    Budget budget =
        budgetMs == null
            ? Budget.UNLIMITED
            : new DeadlineBudget(NANO_CLOCK, startNs + Math.round(budgetMs * 1e6));
    Solution solution = solver.solve(named.problem(), start, budget);
    long elapsedNs = NANO_CLOCK.getAsLong() - startNs;
    String reason =
        solution.status() == Solution.Status.INFEASIBLE
            ? Infeasibility.explain(named.problem(), solver, start, budget)
            : "";
    List<String> shortIds =
        solution.hasAnswer() && named.problem().objective() == Objective.MAX_MARGIN
            ? Reception.of(named.problem(), solution.modes(), solution.beams()).stream()
                .filter(reception -> !reception.isMet())
                .map(reception -> reception.receiver().id())
                .toList()
            : List.of();
    return new SolvedProblem(
        named.name(),
        solution,
        elapsedNs / 1e3,
        solution.hasAnswer() ? Shortfall.explain(named.problem(), solution) : reason,
        shortIds);
  }

  private void print(List<SolvedProblem> results, int firstIndex, PrintWriter out) {
    if (json) {
      for (SolvedProblem result : results) {
        out.println(
            DecisionJson.line(
                result.name(),
                result.solution(),
                result.solveUs(),
                result.reason(),
                result.shortReceiverIds()));
      }
    } else {
      SolvedProblem.table(results, firstIndex).print(out);
      for (int i = 0; i < results.size(); i++) {
        SolvedProblem result = results.get(i);
        if (!result.reason().isEmpty()) {
          out.println(
              Spelling.printable(
                  SolvedProblem.label(result.name(), firstIndex + i) + ": " + result.reason()));
        }
      }
    }
  }

  private static void refuseEndlessSearch(Solver solver, NamedProblem named, int index) {
    Problem problem = named.problem();
    long freeTiles =
        Arrays.stream(problem.pinnedModes().toArray()).filter(pin -> pin == Modes.NONE).count();
    if (Math.pow(problem.channels().modes(), (double) freeTiles) <= MAX_UNBUDGETED_CHOICES) {
      return;
    }
    // Only the solver knows how many modes its pre-selection keeps.
    Solution probe = solver.solve(problem, Start.cold(problem), Budget.ofSteps(PROBE_STEPS));
    int modes = probe.candidateModes();
    if (probe.status() != Solution.Status.INFEASIBLE
        && Math.pow(modes, (double) freeTiles) > MAX_UNBUDGETED_CHOICES) {
      throw new InvalidInputException(
          place(named, index),
          String.format(
              Locale.ROOT,
              "exhaustive search would try %d^%d choices, above its limit of %,.0f;"
                  + " give --budget-ms, --preselect-size or another --solver",
              modes,
              freeTiles,
              MAX_UNBUDGETED_CHOICES));
    }
  }

  private void warnOfFreeEnergy(List<NamedProblem> problems) {
    for (int i = 0; i < problems.size(); i++) {
      Optional<String> warning = Harvesters.warning(problems.get(i).problem().receivers());
      if (warning.isPresent()) {
        spec.commandLine()
            .getErr()
            .println("irsd: warning: " + place(problems.get(i), i) + ", " + warning.get());
        return;
      }
    }
  }

  private static String place(NamedProblem named, int index) {
    return "problem " + Spelling.excerpt(SolvedProblem.label(named.name(), index));
  }
}
