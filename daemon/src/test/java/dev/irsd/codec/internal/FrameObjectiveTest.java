package dev.irsd.codec.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.model.Objective;
import dev.irsd.v1.Frame;
import org.junit.jupiter.api.Test;

class FrameObjectiveTest {

  private static final Frame SILENT = Frame.getDefaultInstance();

  @Test
  void aFrameOverridesTheDaemonsObjective() {
    FrameObjective daemon = new FrameObjective(Objective.MAX_MARGIN, true);
    assertThat(daemon.of(SILENT)).isEqualTo(Objective.MAX_MARGIN);
    assertThat(daemon.of(asking(Objective.MIN_POWER).build())).isEqualTo(Objective.MIN_POWER);
  }

  @Test
  void theBestMarginNeedsAPowerThatSomeoneGave() {
    FrameObjective daemon = new FrameObjective(Objective.MIN_POWER, false);
    assertThatThrownBy(() -> daemon.of(asking(Objective.MAX_MARGIN).build()))
        .hasMessageStartingWith("max_power_dbm: is missing");
    assertThat(daemon.of(asking(Objective.MAX_MARGIN).setMaxPowerDbm(30).build()))
        .isEqualTo(Objective.MAX_MARGIN);
  }

  @Test
  void refusesAnObjectiveThatItDoesNotKnow() {
    FrameObjective daemon = new FrameObjective(Objective.MIN_POWER, true);

    assertThatThrownBy(() -> daemon.of(SILENT.toBuilder().setObjectiveValue(7).build()))
        .hasMessageStartingWith("objective: 7 is not known");
  }

  private static Frame.Builder asking(Objective objective) {
    return Frame.newBuilder().setObjective(FrameObjective.encode(objective));
  }
}
