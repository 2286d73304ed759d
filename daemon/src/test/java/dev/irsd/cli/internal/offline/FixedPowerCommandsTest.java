package dev.irsd.cli.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;

class FixedPowerCommandsTest {
  /** The better mode has a gain of -40 dB, and 10 uW needs -10 dBm: so 30 dBm just serves it. */
  private static final String PROBLEM =
      """
      {%s "receivers": [{"id": "tag", "kind": "energy", "min_harvest_uw": 10,
        "harvester": {"curve": %s}, "direct": [[0, 0]], "tiles": [[[[0.001, 0]], [[0.01, 0]]]]}]}
      """;

  private static final String CURVE = "[[-20, 1], [0, 100]]";

  @TempDir Path folder;

  @Command(
      name = "irsd",
      subcommands = {ImportCommand.class, SolveCommand.class})
  static final class Root {}

  @Test
  void aMeasuredCurveSetsTheLeastPower() throws IOException {
    JsonObject decision = json(solve("", CURVE, "--json"));
    assertThat(decision.get("power_w").getAsDouble()).isCloseTo(1, within(1e-3));
    assertThat(decision.keySet()).doesNotContain("common_margin_db", "short_receiver_ids");
    assertThat(solve("", "[[-20, 1], [0, 9]]").result()).contains("infeasible");
  }

  @Test
  void aNegativeMarginIsAnAnswerThatSaysWhoFallsShort() throws IOException {
    String head = "\"objective\": \"max_margin\", \"max_power_dbm\": 27,";
    JsonObject decision = json(solve(head, CURVE, "--json"));
    assertThat(decision.get("common_margin_db").getAsDouble()).isCloseTo(-3, within(0.01));
    assertThat(decision.get("common_margin_bound_db").getAsDouble()).isCloseTo(-3, within(0.01));
    assertThat(decision.get("short_receiver_ids").toString()).isEqualTo("[\"tag\"]");
    assertThat(solve("", CURVE, "--objective=max-margin", "--max-power-dbm=27").result())
        .contains("margin dB", "-3.00", "\"tag\" falls short by 3.0");
  }

  @Test
  void badValuesNameTheKeyAndTheCause() throws IOException {
    solve("\"objective\": \"max_margin\",", CURVE).assertRefused("max_power_dbm: is missing");
    solve("\"objective\": \"max_margn\",", CURVE).assertRefused("did you mean \"max_margin\"");
    solve("", CURVE, "--objective=max_margin").assertRefused("--max-power-dbm: is missing");
    solve("", CURVE, "--objective=max_margin", "--max-power-dbm=30", "--solver=linear-eh")
        .assertRefused("the solver \"linear-eh\" cannot do max_margin");
    solve("", "[[0, 1], [-5, 2]]").assertRefused("harvester.curve[1]: the inputs must rise");
    solve("", "[[0, 1], [5, -2]]").assertRefused("harvester.curve[1].output_uw: must be from 0");
    solve("", "[[0, 1, 2], [5, 2]]").assertRefused("harvester.curve[0]: must be a pair");
    solve("", CURVE + ", \"slope_per_mw\": 1").assertRefused("does not apply to a measured curve");
  }

  @Test
  void importWritesTheObjectiveAndTheCurveAndWarnsOfFreeEnergy() throws IOException {
    Path channels =
        Files.writeString(folder.resolve("h.csv"), "receiver,mode,re,im\ntag,0,0.01,0\n");
    Path curve = Files.writeString(folder.resolve("c.csv"), "-20,1\n0,2000\n");
    ImportRun run =
        run(
            "import",
            channels.toString(),
            "--information=0",
            "--harvester=" + curve,
            "--objective=max_margin",
            "--max-power-dbm=30");
    assertThat(run.result())
        .contains("\"objective\":\"max_margin\"", "\"curve\":[[-20.0,1.0],[0.0,2000.0]]");
    assertThat(run.err()).contains("gives out more than it takes in");
    assertThat(run("import", channels.toString(), "--information=0").result())
        .doesNotContain("objective");
  }

  private static JsonObject json(ImportRun run) {
    return JsonParser.parseString(run.result()).getAsJsonObject();
  }

  private ImportRun solve(String head, String curve, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("p.json"), PROBLEM.formatted(head, curve));
    return run(
        Stream.concat(Stream.of("solve", file.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  private static ImportRun run(String... args) {
    return ImportRun.of(new Root(), List.of(args));
  }
}
