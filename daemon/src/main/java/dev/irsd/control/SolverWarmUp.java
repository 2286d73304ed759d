package dev.irsd.control;

import dev.irsd.model.CsiError;
import dev.irsd.model.Modes;
import dev.irsd.model.Objective;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.Start;
import java.time.Duration;
import java.util.Random;
import java.util.function.LongSupplier;

/**
 * Runs a solver until the JIT has compiled it. Compiled code is thrown away when it meets a branch
 * or a class that it has not seen, so shapes, receivers, objectives, pins, caps, starts and budgets
 * all vary.
 */
public final class SolverWarmUp {
  private static final Duration LONGEST = Duration.ofSeconds(4);
  private static final int MOST_STEPS = 400;
  private static final int LONGEST_DEADLINE_NS = 3_000_000;
  private static final int SOLVES_A_PROBLEM = 4;

  /** With three classes seen at a call, the JIT stops betting on any one of them. */
  private static final LongSupplier[] CLOCKS = {
    System::nanoTime, () -> System.nanoTime() + 1, () -> System.nanoTime() + 2
  };

  private final Random random = new Random(1);
  private final SyntheticProblems problems = new SyntheticProblems(2);

  private SolverWarmUp() {}

  /** Takes one to four seconds. */
  public static void run(Solver solver) {
    SolverWarmUp warmUp = new SolverWarmUp();
    WarmUpTimer timer = new WarmUpTimer(LONGEST);
    while (!timer.isDone()) {
      warmUp.solveOneProblem(solver);
    }
  }

  private void solveOneProblem(Solver solver) {
    boolean tiny = random.nextInt(3) == 0;
    Problem problem = constrained(tiny ? problem(2, 3) : problem(6, 256));
    if (random.nextInt(3) == 0 && solver.supports(Objective.MAX_MARGIN)) {
      problem = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(random.nextInt(60));
    }
    Start start = Start.cold(problem);
    for (int i = 0; i < SOLVES_A_PROBLEM; i++) {
      Solution solution = solver.solve(problem, start, tiny ? Budget.UNLIMITED : budget());
      start = new Start(random.nextBoolean() ? solution.modes() : anyModes(problem), i + 1);
    }
  }

  private Problem problem(int mostTiles, int mostModes) {
    int receivers = 1 + random.nextInt(6);
    return problems.next(
        receivers,
        random.nextInt(receivers + 1),
        1 + random.nextInt(mostTiles),
        1 + random.nextInt(mostModes),
        random.nextBoolean() ? 8 : 1 + random.nextInt(16));
  }

  private Problem constrained(Problem free) {
    double capDbm = random.nextInt(6) == 0 ? random.nextInt(40) : free.maxPowerDbm();
    Modes pins = random.nextInt(6) == 0 ? anyModes(free) : free.pinnedModes();
    double variance = random.nextInt(5) == 0 ? 1e-8 * random.nextDouble() : 0;
    return new Problem(
        free.receivers(),
        free.channels(),
        capDbm,
        pins,
        new CsiError.Defaults(variance, CsiError.DEFAULT_OUTAGE).forAll(free.receivers().size()));
  }

  private Modes anyModes(Problem problem) {
    int[] modes = new int[problem.channels().tiles()];
    for (int tile = 0; tile < modes.length; tile++) {
      modes[tile] =
          random.nextInt(3) == 0 ? Modes.NONE : random.nextInt(problem.channels().modes());
    }
    return Modes.of(modes);
  }

  private Budget budget() {
    if (random.nextBoolean()) {
      return Budget.ofSteps(random.nextInt(1 + random.nextInt(MOST_STEPS)));
    }
    LongSupplier clock = CLOCKS[random.nextInt(CLOCKS.length)];
    return new DeadlineBudget(clock, clock.getAsLong() + random.nextInt(LONGEST_DEADLINE_NS));
  }
}
