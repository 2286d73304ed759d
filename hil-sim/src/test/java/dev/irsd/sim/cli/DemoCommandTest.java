package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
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
    Ran.sim("demo", "--slots", 30, "--boards", 2, "--json").assertServed(30);
  }

  @Test
  void runsOnOpenSourceRisBoards() {
    Ran.sim(
            "demo",
            "--slots=10",
            "--boards=2",
            "--protocol=opensourceris",
            "--no-warm-up",
            "--deadline-ms=200",
            "--json")
        .assertServed(10);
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
    Ran.sim("demo", "--csi", csi, "--decisions", decisions, "--solver=exhaustive", "--no-warm-up")
        .ok();
    List<String> lines = Files.readAllLines(decisions);
    assertThat(lines).hasSize(2);
    for (int i = 0; i < 2; i++) {
      Modes best =
          Solvers.create("exhaustive", SolverOptions.DEFAULT).solve(problems.get(i)).modes();
      JsonObject decision = JsonParser.parseString(lines.get(i)).getAsJsonObject();
      assertThat(decision.get("status").getAsString()).isEqualTo("optimal");
      assertThat(new Gson().fromJson(decision.get("modes"), int[].class))
          .containsExactly(best.toArray());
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
