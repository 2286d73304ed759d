package dev.irsd.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class ProbingCommandsTest {
  @Test
  void aSoundedSurfaceComesWithinOneDecibelOfPerfectCsi() {
    String row =
        Ran.sim("sound", "--draws", 3)
            .ok()
            .lines()
            .filter(line -> line.startsWith("all"))
            .findFirst()
            .orElseThrow();
    assertThat(row).matches("all 242 +3 of 3 +492 +\\d+ +0\\.\\d+ .* 100.0%");
  }

  @Test
  void aTenthOfTheReadingsComesWithinOneDecibelOfExhaustiveSearch() {
    JsonObject report = Ran.sim("search", "--draws", 40, "--readings", 51, "--json").json();
    assertThat(report.get("searches").getAsInt()).isEqualTo(40);
    assertThat(report.get("mean_loss_db").getAsDouble()).isNotNegative().isLessThan(1);
  }
}
