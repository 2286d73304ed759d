package dev.irsd.sim.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.irsd.model.Harvester;
import dev.irsd.model.Problem;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import dev.irsd.sim.peer.Csdp;
import dev.irsd.solver.Budget;
import dev.irsd.solver.FixedModeSolver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("peers")
class PrintedAlgorithmsTest {
  @ParameterizedTest
  @CsvSource({"2, 1, 2, 2, 2, -100", "3, 2, 1, 1, 4, -100", "2, 1, 1, 2, 3, -30"})
  void theLiftedProgramHasTheCompactOptimum(
      int antennas, int decoders, int harvesters, int tiles, int modes, double noiseDbm)
      throws IOException {
    Draws draws =
        new Draws(
            new Setting(antennas, decoders, harvesters, 10, noiseDbm, 10, Harvester.PAPER, 0),
            tiles);
    try (Csdp csdp = new Csdp()) {
      for (int seed = 0; seed < 3; seed++) {
        Problem problem = draws.refined(seed, modes);
        double optimumW =
            Solvers.create("exhaustive", SolverOptions.DEFAULT).solve(problem).powerW();
        PrintedAlgorithms printed = new PrintedAlgorithms(problem, csdp);
        PrintedAlgorithms.Result result = printed.branchAndBound(Budget.UNLIMITED);
        assertThat(result.powerW() / optimumW).isBetween(0.999, 1.01);
        assertThat(new FixedModeSolver().solve(problem, result.modes()).powerW())
            .isCloseTo(result.powerW(), withinPercentage(0.1));
        assertThat(printed.branchAndBound(Budget.ofSteps(0)).boundW()).isLessThan(1.001 * optimumW);
        assertThat(printed.sca(Budget.UNLIMITED).powerW()).isGreaterThan(0.999 * optimumW);
      }
    }
  }
}
