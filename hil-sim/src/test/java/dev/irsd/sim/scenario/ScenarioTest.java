package dev.irsd.sim.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.sim.cli.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ScenarioTest {
  @TempDir Path folder;

  @Test
  void aMissedBoundFailsButOneOnTimeOnlyWhenAskedFor() throws IOException {
    Path junit = folder.resolve("junit.xml");
    Ran ran =
        Ran.sim(
            "scenario",
            file(
                "slots = 5\n[bounds]\nmin_applied = 6\nmax_rejected = 0\n[timing]\nmax_latency_us_p50 = 0"),
            "--junit",
            junit);
    assertThat(ran.exitCode()).isEqualTo(1);
    assertThat(ran.out())
        .contains("FAILED", "but must be at least 6.0")
        .doesNotContain("latency", "rejected");
    assertThat(junit)
        .content()
        .contains("failures=\"1\"", "name=\"a&lt;b\"", "<failure message=\"applied is");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slot = 1\\naction = 'reboto'|:4: event[0].action: \"reboto\" is not known; did you mean \"reboot\"",
        "slot = 9\\naction = 'reboot'|:3: event[0].slot: must be from 0 to 4",
        "slot = 1\\naction = 'reboot'\\nchance = 1|:5: event[0].chance: does not apply",
        "slot = 1\\naction = 'block'\\nreceiver = 'e7'\\nloss_db = 3|:5: event[0].receiver"
      })
  void aBadEventIsRefusedWithItsLineBeforeAnythingRuns(String event, String message)
      throws IOException {
    Ran ran = Ran.sim("scenario", file("slots = 5\n[[event]]\n" + event.replace("\\n", "\n")));
    assertThat(ran.exitCode()).isEqualTo(2);
    assertThat(ran.err()).contains(message);
  }

  @Test
  void theShippedScenariosAllRead() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("scenarios"))) {
      assertThat(files.filter(Files::isRegularFile).map(file -> ScenarioFile.read(file, null)))
          .hasSize(16)
          .noneMatch(scenario -> scenario.bounds().isEmpty());
    }
  }

  @Test
  void aRecordingPlaysThroughALiveDaemon() {
    Ran.sim(
            "replay",
            "../daemon/src/test/resources/dev/irsd/recording/version-1.mcap",
            "--speed",
            0,
            "--json")
        .assertServed(8);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("a<b.toml"), text);
  }
}
