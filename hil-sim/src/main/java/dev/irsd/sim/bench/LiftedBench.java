package dev.irsd.sim.bench;

import dev.irsd.model.Decibels;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.peer.Csdp;
import dev.irsd.sim.scheme.PrintedAlgorithms;
import dev.irsd.sim.statistics.Samples;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import java.io.IOException;

/** The paper's Algorithms 1 and 2 as printed, against their compact forms, at a toy size. */
final class LiftedBench {
  private LiftedBench() {}

  static void run(Bench bench) throws IOException {
    Samples printedUs = new Samples();
    Samples compactUs = new Samples();
    Samples differences = new Samples();
    Samples printedScaUs = new Samples();
    Samples compactScaUs = new Samples();
    Samples scaLossesDb = new Samples();
    Solver bnb = bench.solver("bnb");
    Solver sca = bench.solver("sca");
    try (Csdp csdp = new Csdp()) {
      for (Problem problem : bench.draw(Setting.PAPER.withCounts(4, 2, 2), 2, 2, 12)) {
        Solution compact = compactUs.time(() -> bnb.solve(problem));
        compactScaUs.time(() -> sca.solve(problem));
        PrintedAlgorithms printed = new PrintedAlgorithms(problem, csdp);
        long startNs = System.nanoTime();
        double optimumW = printed.branchAndBound(Budget.UNLIMITED).powerW();
        long middleNs = System.nanoTime();
        double scaW = printed.sca(Budget.UNLIMITED).powerW();
        printedScaUs.add((System.nanoTime() - middleNs) / 1e3);
        printedUs.add((middleNs - startNs) / 1e3);
        differences.add(
            compact.hasAnswer() ? Math.abs(optimumW / compact.powerW() - 1) : Double.NaN);
        scaLossesDb.add(Double.isFinite(scaW) ? Decibels.fromRatio(scaW / optimumW) : Double.NaN);
      }
    }
    bench.target(
        "Algorithm 1 as printed, N=4 T=2 S=2",
        "the same optimum, to its 1%",
        differences.percentile(100) <= 0.01,
        Bench.text(
            "%.1f s against %.0f us: %.0fx; optima differ by %.0e at most",
            printedUs.median() / 1e6,
            compactUs.median(),
            printedUs.median() / compactUs.median(),
            differences.percentile(100)));
    bench.row(
        "Algorithm 2 as printed, the same draws",
        Bench.text(
            "%.1f s against %.0f us: %.0fx; %s dB above the optimum in %d of %d",
            printedScaUs.median() / 1e6,
            compactScaUs.median(),
            printedScaUs.median() / compactScaUs.median(),
            scaLossesDb.meanWithInterval(),
            scaLossesDb.count(),
            printedUs.count()));
  }
}
