package dev.irsd.cli.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.irsd.cli.Programs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;

class OfflineCommandsTest {
  private static final String SAMPLE = "src/test/resources/dev/irsd/files/problem-version-1.json";
  private static final String EXAMPLE_CONFIG = "../deploy/irsd.example.toml";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir private Path folder;

  @Command(
      name = "irsd",
      subcommands = {SolveCommand.class, CheckConfigCommand.class, BoardCommands.class})
  static final class Root {}

  @Test
  void printsATableWithTheKnownOptimum() throws IOException {
    // Mode 1 makes the channel 2, so 0 dB over 30 dBm of noise takes a quarter of a watt.
    String file =
        save(
            """
            {"name":"\\u001b[2J","receivers":[{"id":"a","kind":"information","min_sinr_db":0,
             "noise_dbm":30,"direct":[[1,0]],"tiles":[[[[0,0]],[[1,0]]]]}]}""");
    assertThat(run("solve", file, "--solver", "Exhaustive")).isZero();
    assertThat(out.toString().lines())
        .satisfiesExactly(
            heading -> assertThat(heading).startsWith("problem  status"),
            row -> assertThat(row).matches("\\?\\[2J +optimal +23\\.979 .* \\[1]"));
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void pointsToTheImportForAFileOfChannels() throws IOException {
    assertThat(run("solve", Files.writeString(folder.resolve("lab.CSV"), "mode,re,im").toString()))
        .isEqualTo(Programs.BAD_INPUT);
    assertThat(err.toString()).contains("irsd import");
  }

  @Test
  void warnsThatBeamsForNoSurfaceIgnoreTheTiles() {
    assertThat(run("solve", SAMPLE, "--solver=no-irs")).isZero();
    assertThat(err.toString()).contains("only without the surface");
  }

  @Test
  void printsADecisionALineAndWarnsOnce() throws IOException {
    String file = save(harvesting(1, 10_000).repeat(3));
    assertThat(run("solve", file, "--json")).isZero();
    assertThat(decisions())
        .hasSize(3)
        .allMatch(decision -> decision.get("energy_beams").isJsonArray());
    assertThat(err.toString()).hasLineCount(1).contains("gives out more than it takes in");
  }

  @Test
  void aProofOfInfeasibilityIsASuccess() throws IOException {
    assertThat(run("solve", save(harvesting(1, 30_000)), "--solver=exhaustive")).isZero();
    assertThat(out.toString())
        .contains("infeasible", "#0: no candidate", "\"e\" asks for a harvest");
    assertThat(run("solve", save(harvesting(1, 30_000)), "--json")).isZero();
    assertThat(decisions().get(0).get("reason").getAsString()).startsWith("no candidate");
  }

  @Test
  void anEndlessSearchNeedsABudgetOrPreselection() throws IOException {
    String file = save(harvesting(40, 10));
    assertThat(run("solve", file, "--solver=exhaustive")).isEqualTo(Programs.BAD_INPUT);
    assertThat(err.toString()).contains("2^40 choices");
    assertThat(run("solve", file, "--solver=exhaustive", "--budget-ms=5")).isZero();
    assertThat(run("solve", file, "--solver=exhaustive", "--preselect-size=1", "--json")).isZero();
    assertThat(decisions().get(0).get("candidate_modes").getAsInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "--solver=baseline2, --solver: \"baseline2\" is not known; expected one of",
    "--solver=scb, --solver: \"scb\" is not known; did you mean \"sca\"?",
    "--budget-ms=NaN, --budget-ms: must be from 0",
    "--preselect-size=0, --preselect-size: must number 1 to",
    "--preselect-energy-weight=2, --preselect-energy-weight: needs the criterion"
  })
  void aBadFlagIsOneLineAndExitTwo(String flag, String message) {
    assertThat(run("solve", SAMPLE, flag)).isEqualTo(Programs.BAD_INPUT);
    assertThat(err.toString()).hasLineCount(1).startsWith("irsd: " + message);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void checkConfigPrintsDefaultsOrTheFault() throws IOException {
    assertThat(run("check-config", EXAMPLE_CONFIG)).isZero();
    assertThat(out.toString()).contains("margin_ms = 2\n", "tiles = [0, 1, 2]\n");
    assertThat(run("check-config", save(""))).isEqualTo(Programs.BAD_INPUT);
    assertThat(err.toString()).hasLineCount(1).contains("add a [[board]] table");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PORT --modes 1 2 3", "--modes 1 2 3 PORT", "--modes 1,2,3 PORT"})
  void aBoardsModesMayStandApartOrBetweenCommas(String words) {
    var set =
        commandLine().parseArgs(("board set " + words).split(" ", -1)).subcommand().subcommand();
    assertThat(set.<int[]>matchedOptionValue("--modes", null)).containsExactly(1, 2, 3);
    assertThat(set.matchedPositionalValue(0, "")).isEqualTo("PORT");
  }

  @Test
  void outputThatWasLostIsAFailure() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    CommandLine command = commandLine().setOut(new PrintWriter(closed));
    assertThat(command.execute("check-config", EXAMPLE_CONFIG)).isEqualTo(Programs.FAILED);
    assertThat(err.toString()).contains("cannot write to standard output");
  }

  private static String harvesting(int tiles, double harvestUw) {
    String channels = String.join(",", Collections.nCopies(tiles, "[[[1,0]],[[0,2]]]"));
    return """
    {"receivers":[{"id":"e","kind":"energy","min_harvest_uw":%s,"direct":[[1,0]],"tiles":[%s]}]}
    """
        .formatted(harvestUw, channels);
  }

  private String save(String text) throws IOException {
    return Files.writeString(folder.resolve("input"), text).toString();
  }

  private CommandLine commandLine() {
    return Programs.commandLine(new Root())
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err));
  }

  private int run(String... args) {
    return commandLine().execute(args);
  }

  /** The lines of JSON among what the runs so far have printed. */
  private List<JsonObject> decisions() {
    return out.toString()
        .lines()
        .filter(line -> line.startsWith("{"))
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }
}
