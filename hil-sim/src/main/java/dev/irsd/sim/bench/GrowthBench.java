package dev.irsd.sim.bench;

import dev.irsd.control.DeadlineBudget;
import dev.irsd.control.SyntheticProblems;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** How time and memory grow with a problem's size, and how well any size keeps to a budget. */
final class GrowthBench {
  private static final double LONGEST_MS = 100;
  private static final int OVERRUN_TRIALS = 1000;
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  private GrowthBench() {}

  private record Size(int antennas, int decoders, int harvesters, int tiles, int modes) {
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "N=%d K=%d J=%d T=%d S=%d", antennas, decoders, harvesters, tiles, modes);
    }
  }

  static void overruns(Bench bench) {
    Solver auto = bench.solver("auto");
    Random random = new Random(bench.seed());
    for (Size size :
        List.of(
            new Size(8, 2, 2, 10, 242),
            new Size(64, 8, 8, 8, 256),
            new Size(128, 12, 12, 64, 10),
            new Size(128, 24, 0, 2, 4),
            new Size(8, 2, 2, 16, 4096),
            new Size(8, 2, 2, 64, 1024))) {
      Problem problem =
          new SyntheticProblems(bench.seed())
              .next(
                  size.decoders + size.harvesters,
                  size.decoders,
                  size.tiles,
                  size.modes,
                  size.antennas);
      Start warm = new Start(Modes.of(new int[size.tiles]), 0);
      Bench.within(300, auto, problem);
      Samples overrunsUs = new Samples();
      for (int i = 0; i < bench.scaled(OVERRUN_TRIALS); i++) {
        long endNs = anyEndNs(random);
        auto.solve(
            problem,
            i % 2 == 0 ? warm : Start.cold(problem),
            new DeadlineBudget(System::nanoTime, endNs));
        overrunsUs.add(Math.max(0, System.nanoTime() - endNs) / 1e3);
      }
      bench.target(
          "Overrun, " + size,
          "100 us",
          overrunsUs.percentile(99) <= 100,
          Bench.text(
              "median %.0f us, p99 %.0f us", overrunsUs.median(), overrunsUs.percentile(99)));
    }
    Samples floorUs = new Samples();
    for (int i = 0; i < bench.scaled(OVERRUN_TRIALS); i++) {
      long endNs = anyEndNs(random);
      while (System.nanoTime() - endNs < 0) {
        Thread.onSpinWait();
      }
      floorUs.add((System.nanoTime() - endNs) / 1e3);
    }
    bench.row(
        "Overrun of a loop that only reads the clock",
        Bench.text("p99 %.0f us", floorUs.percentile(99)));
    Problem large = bench.draw(Setting.PAPER, 10, 16, 1).get(0);
    long briefBytes =
        allocatedBytes(() -> auto.solve(large, Start.cold(large), Budget.ofSteps(1000)));
    long longBytes =
        allocatedBytes(() -> auto.solve(large, Start.cold(large), Budget.ofSteps(100_000)));
    bench.target(
        "Allocated by a solve of 1,000 and of 100,000 steps",
        "only the answer",
        longBytes < 4096,
        Bench.text("%d and %d bytes", briefBytes, longBytes));
  }

  /** Budgets from 20 us to 20 ms end in every stage of the search. */
  private static long anyEndNs(Random random) {
    return System.nanoTime() + (long) (20_000 * Math.pow(1000, random.nextDouble()));
  }

  static void growth(Bench bench) {
    bench.solver("auto");
    List<Size> sizes = new ArrayList<>();
    IntStream.of(8, 32, 80).forEach(n -> sizes.add(new Size(n, 2, 2, 3, 8)));
    IntStream.of(4, 8, 20).forEach(k -> sizes.add(new Size(k == 4 ? 8 : 4 * k, k, 2, 3, 8)));
    IntStream.of(4, 8, 20).forEach(j -> sizes.add(new Size(8, 2, j, 3, 8)));
    IntStream.of(6, 10, 30).forEach(t -> sizes.add(new Size(8, 2, 2, t, 8)));
    IntStream.of(32, 80, 242).forEach(s -> sizes.add(new Size(8, 2, 2, 3, s)));
    sizes.forEach(size -> measure(bench, size));
  }

  private static void measure(Bench bench, Size size) {
    List<Problem> problems =
        bench.draw(
            Setting.PAPER.withCounts(size.antennas, size.decoders, size.harvesters),
            size.tiles,
            size.modes,
            30);
    // A solver frees nothing, so what a new one allocates on its first problem is what it holds.
    long heldBytes =
        allocatedBytes(
            () ->
                Bench.within(
                    LONGEST_MS, Solvers.create("auto", SolverOptions.DEFAULT), problems.get(0)));
    Samples timesUs = new Samples();
    Samples gapsDb = new Samples();
    for (Problem problem : problems) {
      Solution solution =
          timesUs.time(() -> Bench.within(LONGEST_MS, bench.solver("auto"), problem));
      gapsDb.add(
          solution.hasAnswer()
              ? Decibels.fromRatio(solution.powerW() / solution.lowerBoundW())
              : Double.NaN);
    }
    bench.row(
        size + ", up to 100 ms",
        Bench.text(
            "median %.2f ms, gap %.2f dB, %d of %d answered; %.1f MB",
            timesUs.median() / 1e3,
            gapsDb.median(),
            gapsDb.count(),
            problems.size(),
            heldBytes / 1e6));
  }

  private static long allocatedBytes(Runnable work) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    work.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }
}
