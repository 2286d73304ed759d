package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.control.SyntheticProblems;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DemoCommandTest {
  @TempDir Path folder;

  @Test
  void closesTheLoopOverTwoBoards() {
    assertThat(Ran.sim("demo", "--slots", 30, "--boards", 2, "--json").ok())
        .contains("\"slots\":30,\"answered\":30,", "\"qos_violations\":0,", "\"applied");
  }

  @Test
  void runsOnOpenSourceRisBoards() {
    assertThat(
            Ran.sim("demo", "--slots", 10, "--boards", 2, "--protocol", "opensourceris", "--json")
                .ok())
        .contains("\"answered\":10,", "\"applied");
  }

  @Test
  void playsAFileOfMixedShapesToItsOptima() throws IOException {
    SyntheticProblems source = new SyntheticProblems(1);
    List<Problem> problems = List.of(source.next(2, 1, 1, 5, 4), source.next(3, 1, 3, 2, 2));
    Path csi =
        Files.write(
            folder.resolve("csi.jsonl"),
            problems.stream()
                .map(problem -> ProblemFile.line(new NamedProblem("p", problem)))
                .toList());
    Path decisions = folder.resolve("decisions.jsonl");
    Ran.sim("demo", "--csi", csi, "--decisions", decisions, "--solver", "exhaustive").ok();
    List<String> lines = Files.readAllLines(decisions);
    assertThat(lines).hasSize(2);
    for (int i = 0; i < 2; i++) {
      Modes best =
          Solvers.create("exhaustive", SolverOptions.DEFAULT).solve(problems.get(i)).modes();
      assertThat(lines.get(i))
          .contains("\"optimal\",\"modes\":" + best.toString().replace(" ", ""));
    }
    assertThat(Ran.sim("demo", "--csi", csi, "--decisions", csi).err()).contains("also the input");
    assertThat(Ran.sim("demo", "--record", decisions).err()).contains("exists, and would be lost");
  }

  @Test
  void badFlagsAreNamed() {
    Ran ran = Ran.sim("demo", "--antennas", 0);
    assertThat(ran.exitCode()).isEqualTo(2);
    assertThat(ran.err()).startsWith("irs-sim: --antennas: must number 1 to 128");
    assertThat(Ran.sim("demo", "--boards", 4).err()).contains("--boards: must number 1 to 3");
  }
}
