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
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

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
  private static final int MOST_USUAL_TILES = 4;
  private static final int FEWER_TILES = 100;
  private static final int MOST_LARGE_TILES = 1024;
  private static final int MOST_LARGE_STATES = 8192;

  /** Budgets are this much longer for many tiles, so that searches reach their bound and end. */
  private static final int LARGE_BUDGETS = 8;

  /** With three classes seen at a call, the JIT stops betting on any one of them. */
  private static final LongSupplier[] CLOCKS = {
    System::nanoTime, () -> System.nanoTime() + 1, () -> System.nanoTime() + 2
  };

  private final Random random = new Random(1);
  private final SyntheticProblems problems = new SyntheticProblems(2);

  /** The surfaces of many tiles that will come. They take searches that few tiles never reach. */
  private final List<Shape> large;

  private record Shape(int tiles, int modes) {}

  private SolverWarmUp(Stream<Shape> shapes) {
    large = shapes.filter(shape -> shape.tiles() > MOST_USUAL_TILES).distinct().toList();
  }

  /** For surfaces of a few tiles. Takes one to four seconds. */
  public static void run(Solver solver) {
    run(solver, List.of());
  }

  /** The same for a surface of any shape. */
  public static void run(Solver solver, int tiles, int modes) {
    new SolverWarmUp(Stream.of(new Shape(tiles, modes))).solveUntilCompiled(solver);
  }

  /** The same for the shapes of these problems, which it does not solve. */
  public static void run(Solver solver, List<Problem> coming) {
    new SolverWarmUp(
            coming.stream()
                .map(next -> new Shape(next.channels().tiles(), next.channels().modes())))
        .solveUntilCompiled(solver);
  }

  private void solveUntilCompiled(Solver solver) {
    WarmUpTimer timer = new WarmUpTimer(LONGEST);
    while (!timer.isDone()) {
      solveOneProblem(solver);
    }
  }

  private void solveOneProblem(Solver solver) {
    boolean isLarge = !large.isEmpty() && random.nextInt(3) > 0;
    boolean tiny = !isLarge && random.nextInt(3) == 0;
    Problem problem =
        constrained(isLarge ? largeProblem() : tiny ? problem(2, 3) : problem(6, 256));
    if (random.nextInt(3) == 0 && solver.supports(Objective.MAX_MARGIN)) {
      problem = problem.withObjective(Objective.MAX_MARGIN).withMaxPowerDbm(random.nextInt(60));
    }
    Start start = Start.cold(problem);
    for (int i = 0; i < SOLVES_A_PROBLEM; i++) {
      Solution solution =
          solver.solve(
              problem, start, tiny ? Budget.UNLIMITED : budget(isLarge ? LARGE_BUDGETS : 1));
      start = new Start(random.nextBoolean() ? solution.modes() : anyModes(problem), i + 1);
    }
  }

  /** Half have fewer tiles than will come, since the JIT counts calls. */
  private Problem largeProblem() {
    Shape shape = large.get(random.nextInt(large.size()));
    int tiles = Math.min(shape.tiles(), random.nextBoolean() ? MOST_LARGE_TILES : FEWER_TILES);
    int modes = Math.min(shape.modes(), MOST_LARGE_STATES / tiles);
    return random.nextInt(3) == 0 ? link(tiles, modes) : withReceivers(tiles, modes);
  }

  private Problem problem(int mostTiles, int mostModes) {
    int tiles = 1 + random.nextInt(mostTiles);
    int modes = 1 + random.nextInt(mostModes);
    return random.nextInt(16) == 0 ? link(tiles, modes) : withReceivers(tiles, modes);
  }

  private Problem link(int tiles, int modes) {
    return problems.next(1, random.nextInt(2), tiles, modes, 1);
  }

  private Problem withReceivers(int tiles, int modes) {
    int receivers = 1 + random.nextInt(6);
    return problems.next(
        receivers,
        random.nextInt(receivers + 1),
        tiles,
        modes,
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

  private Budget budget(int times) {
    if (random.nextBoolean()) {
      return Budget.ofSteps(random.nextInt(1 + random.nextInt(times * MOST_STEPS)));
    }
    LongSupplier clock = CLOCKS[random.nextInt(CLOCKS.length)];
    return new DeadlineBudget(
        clock, clock.getAsLong() + random.nextInt(times * LONGEST_DEADLINE_NS));
  }
}
