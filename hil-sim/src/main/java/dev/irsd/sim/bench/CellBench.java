package dev.irsd.sim.bench;

import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.DeadlineBudget;
import dev.irsd.control.SolverWarmUp;
import dev.irsd.model.Decibels;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.solver.Start;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.stream.Stream;

/**
 * The solvers on surfaces that are set cell by cell. Solves without a budget are timed by the
 * thread's CPU time; the budget of 5 ms is on the wall clock, as a slot's is. The saving in 5 ms of
 * CPU time stands beside it, to show when a busy machine is the cause of a miss.
 */
final class CellBench {
  private static final double BUDGET_MS = 5;
  private static final double LEAST_SAVING_DB = 7;
  private static final double LEAST_LINK_SPEED_UP = 100;
  private static final int WARM_UP_LINKS = 3000;
  private static final int LINKS_A_REFERENCE = 5;
  private static final Setting LINK = Setting.PAPER.withCounts(1, 0, 1);
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final Bench bench;
  private final Solver auto = Solvers.create("auto", SolverOptions.DEFAULT);

  private CellBench(Bench bench) {
    this.bench = bench;
  }

  static void run(Bench bench) {
    CellBench cells = new CellBench(bench);
    SolverWarmUp.run(cells.auto, 600, 2);
    cells.link();
    cells.saving(1);
    cells.saving(2);
    cells.untilDone("600 cells, K=2, J=0", Setting.PAPER.withCounts(8, 2, 0), 30, 20);
    for (int side = 16; side <= 64; side *= 2) {
      cells.untilDone(side * side + " cells, K=J=2", Setting.PAPER, side, side);
      cells.untilDone(side * side + " cells, one link", LINK, side, side);
    }
  }

  private void link() {
    Solver exhaustive = bench.solver("exhaustive");
    List<Problem> references = bench.draw(Setting.PAPER, 3, 8, 100);
    Draws draws = cells(LINK, 16, 16, 1);
    List<Problem> links =
        Stream.generate(() -> draws.full(bench.seed()))
            .limit((long) LINKS_A_REFERENCE * references.size())
            .toList();
    Problem practice = draws.full(bench.seed());
    for (int i = 0; i < bench.scaled(WARM_UP_LINKS); i++) {
      auto.solve(practice);
    }
    Samples linkUs = new Samples();
    Samples referenceUs = new Samples();
    int proven = 0;
    for (int i = 0; i < links.size(); i++) {
      if (i % LINKS_A_REFERENCE == 0) {
        timed(exhaustive, references.get(i / LINKS_A_REFERENCE), referenceUs);
      }
      proven += timed(auto, links.get(i), linkUs).status() == Solution.Status.OPTIMAL ? 1 : 0;
    }
    double ratio = referenceUs.median() / linkUs.median();
    bench.target(
        "One link through 256 cells, against exhaustive at T=3, S=8",
        Bench.text("%.0fx, all proven", LEAST_LINK_SPEED_UP),
        ratio >= LEAST_LINK_SPEED_UP && proven == links.size(),
        Bench.text(
            "median %.0f us against %.0f us: %.0fx; %d of %d proven",
            linkUs.median(), referenceUs.median(), ratio, proven, links.size()));
  }

  private void saving(int bits) {
    Draws cells = cells(Setting.PAPER, 30, 20, bits);
    Draws tiles =
        new Draws(Setting.PAPER, new CodebookDesign(11, 11, 2, 1).generate(SurfaceLayout.PAPER));
    Samples savingsDb = new Samples();
    Samples gapsDb = new Samples();
    Samples cpuSavingsDb = new Samples();
    int unanswered = 0;
    for (int draw = 0; draw < bench.scaled(300); draw++) {
      long seed = bench.seed();
      Solution reference = auto.solve(tiles.full(seed));
      if (reference.status() != Solution.Status.OPTIMAL) {
        throw new IllegalStateException("a search without a budget ended " + reference.status());
      }
      Solution solution = Bench.within(BUDGET_MS, auto, cells.full(seed));
      unanswered += solution.hasAnswer() ? 0 : 1;
      savingsDb.add(solution.hasAnswer() ? -Bench.excessDb(solution, reference) : 0);
      gapsDb.add(gapDb(solution));
      cpuSavingsDb.add(-Bench.excessDb(withinCpuTime(cells.full(seed)), reference));
    }
    String work =
        Bench.text(
            "600 cells of %d bit in %.0f ms, against the best of T=3 and 242 modes of 1 bit",
            bits, BUDGET_MS);
    String measured =
        Bench.text(
            "%.2f +- %.2f dB less power; median %.1f dB above the bound; %d without beams",
            savingsDb.mean(), savingsDb.halfInterval(), gapsDb.median(), unanswered);
    if (bits == 1) {
      String target = Bench.text("%.0f dB", LEAST_SAVING_DB);
      bench.target(work, target, savingsDb.mean() >= LEAST_SAVING_DB, measured);
    } else {
      bench.row(work, measured);
    }
    bench.row(
        "The same in CPU time",
        Bench.text("%.2f +- %.2f dB less power", cpuSavingsDb.mean(), cpuSavingsDb.halfInterval()));
  }

  private Solution withinCpuTime(Problem problem) {
    long endNs = THREADS.getCurrentThreadCpuTime() + Math.round(BUDGET_MS * 1e6);
    return auto.solve(
        problem, Start.cold(problem), new DeadlineBudget(THREADS::getCurrentThreadCpuTime, endNs));
  }

  private void untilDone(String name, Setting setting, int columns, int rows) {
    Draws draws = cells(setting, columns, rows, 1);
    Samples timesUs = new Samples();
    Samples gapsDb = new Samples();
    for (int draw = 0; draw < bench.scaled(40); draw++) {
      gapsDb.add(gapDb(timed(auto, draws.full(bench.seed()), timesUs)));
    }
    bench.row(
        name + ", no budget",
        Bench.text(
            "median %.2f ms, %.2f us a cell; %.1f dB above the bound",
            timesUs.median() / 1e3, timesUs.median() / (columns * rows), gapsDb.median()));
  }

  private static Draws cells(Setting setting, int columns, int rows, int bits) {
    SurfaceLayout layout = new SurfaceLayout(columns, rows, columns, rows, 0.5);
    return new Draws(setting, new CodebookDesign(1, 1, 1 << bits, bits).generate(layout));
  }

  private static double gapDb(Solution solution) {
    return solution.hasAnswer()
        ? Decibels.fromRatio(solution.powerW() / solution.lowerBoundW())
        : Double.NaN;
  }

  private static Solution timed(Solver solver, Problem problem, Samples timesUs) {
    long startNs = THREADS.getCurrentThreadCpuTime();
    Solution solution = solver.solve(problem);
    timesUs.add((THREADS.getCurrentThreadCpuTime() - startNs) / 1e3);
    return solution;
  }
}
