package dev.irsd.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProblemTest {
  /** Two receivers, two tiles, three modes, one antenna; each reflected part is its own index. */
  private static final Channels CHANNELS =
      new Channels(
          2,
          2,
          3,
          1,
          new double[] {100, 200, 300, 400},
          IntStream.range(0, 24).asDoubleStream().toArray());

  private static final Receiver SENSOR = new EnergyReceiver("sensor", 1, Harvester.GENTLE);

  @Test
  void theEndToEndChannelAddsEachTileAtItsMode() {
    ComplexVector expected = ComplexVector.of(300 + 16 + 18, 400 + 17 + 19);
    assertThat(CHANNELS.endToEnd(1, Modes.of(2, 0))).isEqualTo(expected);
    assertThat(CHANNELS.withModes(2, 0).endToEnd(1, Modes.of(0, 1))).isEqualTo(expected);
  }

  @Test
  void aChannelIsAppliedWithoutConjugation() {
    ComplexVector channel = ComplexVector.of(1, 0, 0, 1);
    assertThat(channel.receivedPowerW(ComplexVector.of(1, 0, 0, -1))).isEqualTo(4);
    assertThat(channel.receivedPowerW(channel)).isZero();
  }

  @Test
  void receptionCountsOtherBeamsAndUncancelledEnergyAsInterference() {
    ComplexVector channel = ComplexVector.of(1, 0);
    Beams beams =
        new Beams(
            Map.of("a", ComplexVector.of(6, 0), "b", ComplexVector.of(0, 1)),
            List.of(ComplexVector.of(2, 0)));
    Reception plain = Reception.of(new InformationReceiver("a", 10, 30, false), channel, beams);
    Reception cancelling = Reception.of(new InformationReceiver("a", 10, 30, true), channel, beams);
    assertThat(plain.achieved()).isEqualTo(36.0 / (1 + 4 + 1));
    assertThat(plain.isMet()).isFalse();
    assertThat(cancelling.achieved()).isEqualTo(36.0 / (1 + 1));
    assertThat(cancelling.isMet()).isTrue();
    assertThat(beams.powerW()).isEqualTo(41);
    assertThat(Reception.of(SENSOR, ComplexVector.of(0.01, 0), beams).achieved())
        .isCloseTo(Harvester.GENTLE.harvestUw(41e-4), withinPercentage(1e-9));
  }

  @Test
  void refusesBadChannelsByTheirIndex() {
    double[] reflected = CHANNELS.reflected().clone();
    reflected[17] = Double.NaN;
    assertThatThrownBy(() -> new Channels(2, 2, 3, 1, CHANNELS.direct(), reflected))
        .hasMessageStartingWith("tiles[1][0][2][0]: must be finite");
    assertThatThrownBy(() -> new Channels(2, 2, 3, 2, CHANNELS.direct(), reflected))
        .hasMessage("direct: has 2 values, but its shape needs 4");
    assertThatThrownBy(() -> Limits.checkShape(24, 64, 4096, 128))
        .hasMessageContaining("above the limit");
  }

  @Test
  void refusesBadReceivers() {
    assertThatThrownBy(() -> new Problem(List.of(SENSOR, SENSOR), CHANNELS))
        .hasMessageStartingWith("receivers[1].id: ");
    assertThatThrownBy(() -> new Problem(List.of(SENSOR), CHANNELS))
        .hasMessage("receivers: there are 1, but channels for 2");
    assertThatThrownBy(() -> new EnergyReceiver("a\nb", 1, Harvester.PAPER))
        .hasMessage("id: must not hold control characters");
  }
}
