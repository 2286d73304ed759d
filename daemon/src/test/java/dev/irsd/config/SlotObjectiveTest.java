package dev.irsd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.model.Objective;
import org.junit.jupiter.api.Test;

class SlotObjectiveTest {
  private static final String BEST_MARGIN = "[slot]\nobjective = 'max_margin'\n";

  @Test
  void theObjectiveSurvivesRenderingAndNeedsNoRestart() {
    DaemonConfig config = parse(BEST_MARGIN + "max_power_dbm = 30");
    assertThat(config.slot().withWarmUp(false).objective()).isEqualTo(Objective.MAX_MARGIN);
    assertThat(ConfigFile.parse("again", ConfigFile.render(config))).isEqualTo(config);
    assertThat(parse("").tablesThatNeedARestart(config)).isEmpty();
    assertThat(ConfigFile.render(parse(""))).doesNotContain("objective");
  }

  @Test
  void theBestMarginNeedsAPowerAndASolverThatCanDoIt() {
    assertThatThrownBy(() -> parse(BEST_MARGIN))
        .hasMessageContaining("slot.max_power_dbm: is missing");
    assertThatThrownBy(
            () -> parse(BEST_MARGIN + "max_power_dbm = 30\n[solver]\nname = 'linear-eh'"))
        .hasMessageContaining("slot.objective: the solver \"linear-eh\" cannot do max_margin");
  }

  private static DaemonConfig parse(String text) {
    return ConfigFile.parse("test", "[[board]]\nport = '/dev/ttyUSB0'\n" + text);
  }
}
