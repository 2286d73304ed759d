package dev.irsd.sim.bench;

import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.peer.Csdp;
import dev.irsd.sim.peer.FixedModeProgram;
import dev.irsd.sim.peer.OjAlgoKernel;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.FixedModeSolver;
import java.io.IOException;
import java.util.List;

/** One fixed-mode solve, against CSDP and against the same method on ojAlgo. */
final class KernelBench {
  private static final Modes MODES = Modes.of(0, 0, 0);
  private static final int WARM_UP_SOLVES = 4000;

  private KernelBench() {}

  static void run(Bench bench) throws IOException {
    List<Problem> problems = bench.draw(Setting.PAPER, 3, 8, 200);
    FixedModeSolver solver = new FixedModeSolver();
    bench.solver("auto");
    for (int i = 0; i < bench.scaled(WARM_UP_SOLVES); i++) {
      solver.solve(problems.get(i % problems.size()), MODES);
      OjAlgoKernel.leastPowerW(FixedModeProgram.of(problems.get(i % problems.size()), MODES));
    }
    Samples ownUs = new Samples();
    Samples ojAlgoUs = new Samples();
    Samples csdpUs = new Samples();
    Samples differences = new Samples();
    problems.forEach(problem -> ownUs.time(() -> solver.solve(problem, MODES)));
    List<FixedModeProgram> programs =
        problems.stream().map(problem -> FixedModeProgram.of(problem, MODES)).toList();
    programs.forEach(program -> ojAlgoUs.time(() -> OjAlgoKernel.leastPowerW(program)));
    try (Csdp csdp = new Csdp()) {
      for (int i = 0; i < problems.size(); i++) {
        FixedModeProgram program = programs.get(i);
        csdpUs.add(csdp.timeNs(program.toSemidefinite()) / 1e3);
        double peerW = csdp.solve(program.toSemidefinite()).objective() * program.unitW();
        differences.add(Math.abs(solver.solve(problems.get(i), MODES).powerW() / peerW - 1));
      }
    }
    double ratio = csdpUs.median() / ownUs.median();
    bench.target(
        "One fixed-mode solve, against CSDP",
        "50x",
        ratio >= 50,
        Bench.text(
            "%.1f us against %.0f us: %.0fx; optima differ by %.0e at most",
            ownUs.median(), csdpUs.median(), ratio, differences.percentile(100)));
    bench.row(
        "  against the same method on ojAlgo",
        Bench.text("%.0f us: %.1fx", ojAlgoUs.median(), ojAlgoUs.median() / ownUs.median()));
    iterations(bench, solver);
  }

  /** Six paths cannot carry many more streams, so some draws at K=8 are infeasible. They count. */
  private static void iterations(Bench bench, FixedModeSolver solver) {
    Samples iterations = new Samples();
    for (int decoders = 1; decoders <= 8; decoders++) {
      for (Problem problem : bench.draw(Setting.PAPER.withCounts(8, decoders, 2), 3, 8, 100)) {
        solver.solve(problem, MODES);
        iterations.add(solver.iterations());
      }
    }
    bench.target(
        "  iterations, K=1 to 8",
        "40",
        iterations.percentile(100) <= 40,
        Bench.text(
            "median %.0f, p99 %.0f, most %.0f",
            iterations.median(), iterations.percentile(99), iterations.percentile(100)));
  }
}
