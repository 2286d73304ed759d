package dev.irsd.sim.bench;

import dev.irsd.codebook.CellResponse;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.Propagation;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.SurfaceConfig;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Solution;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Scene;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.peer.FixedModeProgram;
import dev.irsd.sim.peer.OjAlgoKernel;
import dev.irsd.solver.FixedModeSolver;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks, each over 64 draws in turn. docs/performance.md has the command. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class Kernels {
  private static final int DRAWS = 64;
  private static final Modes MODES = Modes.of(0, 0, 0);

  private final Draws draws = new Draws(Setting.PAPER, 3);
  private final List<Problem> problems =
      IntStream.range(0, DRAWS).mapToObj(seed -> draws.refined(seed, 8)).toList();
  private final List<FixedModeProgram> programs =
      problems.stream().map(problem -> FixedModeProgram.of(problem, MODES)).toList();
  private final FixedModeSolver fixedMode = new FixedModeSolver();
  private final Solver tree = Solvers.create("bnb", SolverOptions.DEFAULT);
  private final Solver descent = Solvers.create("sca", SolverOptions.DEFAULT);
  private final ModeSums sums = new ModeSums(SurfaceConfig.PAPER.codebook());
  private final Propagation paths = new Scene(Setting.PAPER, 1).paths(0);
  private final CellChannels cells = CellResponse.of(paths, SurfaceLayout.PAPER);
  private int turn;

  @Benchmark
  public Solution fixedModes() {
    return fixedMode.solve(problems.get(turn++ & (DRAWS - 1)), MODES);
  }

  @Benchmark
  public double fixedModesOnOjAlgo() {
    return OjAlgoKernel.leastPowerW(programs.get(turn++ & (DRAWS - 1)));
  }

  @Benchmark
  public Solution branchAndBound() {
    return tree.solve(problems.get(turn++ & (DRAWS - 1)));
  }

  @Benchmark
  public Solution sca() {
    return descent.solve(problems.get(turn++ & (DRAWS - 1)));
  }

  @Benchmark
  public CellChannels pathsToCells() {
    return CellResponse.of(paths, SurfaceLayout.PAPER);
  }

  @Benchmark
  public Channels cellsToModes() {
    return sums.apply(cells);
  }
}
