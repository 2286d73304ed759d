package dev.irsd.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HarvestCurveTest {
  private static final Harvester DIPPING = curve(-20, 1, -10, 40, -5, 4, 5, 400);

  @Test
  void joinsPointsByStraightLinesInDbmAndLogOutput() {
    Harvester harvester = curve(-20, 1, 0, 100);
    assertThat(harvester.harvestUw(Decibels.dbmToWatts(-10))).isCloseTo(10, within(1e-9));
    assertThat(needDbm(harvester, 10)).isCloseTo(-10, within(1e-9));
  }

  @Test
  void neverExtrapolates() {
    assertThat(needDbm(DIPPING, 0.001)).isCloseTo(-20, within(1e-9));
    assertThat(needDbm(DIPPING, 400)).isCloseTo(5, within(1e-9));
    assertThat(DIPPING.requiredRfPowerW(400.001)).isInfinite();
    assertThat(DIPPING.requiredRfPowerW(0)).isZero();
    assertThat(DIPPING.harvestUw(Decibels.dbmToWatts(-20.001))).isZero();
    assertThat(DIPPING.harvestUw(1)).isEqualTo(400);
  }

  @Test
  void aNeedLiesPastEveryDip() {
    assertThat(needDbm(DIPPING, 40)).isCloseTo(0, within(1e-9));
    assertThat(curve(-20, 1, -10, 40, 0, 30).requiredRfPowerW(35)).isInfinite();
    assertThat(needDbm(curve(-20, 0, -10, 40), 1)).isCloseTo(-10, within(1e-9));
  }

  @Test
  void everyInputFromTheNeedOnGivesTheHarvestAndASmallerOneDoesNot() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double[] pairs = new double[12];
      for (int i = 0; i < pairs.length; i += 2) {
        pairs[i] = -30 + 3 * i + random.nextDouble();
        pairs[i + 1] = random.nextInt(3 + i) * 1.7;
      }
      Harvester harvester = curve(pairs);
      double harvestUw = pairs[11] * (trial % 5 == 0 ? 1 : random.nextDouble());
      double needW = harvester.requiredRfPowerW(harvestUw);
      for (double inputW = needW; inputW > 0 && inputW < 0.01; inputW *= 1.1) {
        assertThat(harvester.harvestUw(inputW)).isGreaterThanOrEqualTo(harvestUw);
      }
      assertThat(harvestUw == 0 || harvester.harvestUw(needW * (1 - 1e-9)) < harvestUw).isTrue();
    }
  }

  @Test
  void knowsACurveThatGivesOutMoreThanItTakesInAnywhere() {
    assertThat(DIPPING.createsEnergyAt(10)).isFalse();
    assertThat(curve(-20, 1, 0, 1001).createsEnergyAt(1)).isTrue();
  }

  @Test
  void thePrintedOrderNeedsWhatItsConstantsSay() {
    assertThat(Harvester.PAPER_PRINTED.requiredRfPowerW(10)).isCloseTo(3.87e-3, within(5e-6));
  }

  @Test
  void refusesWhatIsNoCurve() {
    assertThatThrownBy(() -> curve(0, 1)).hasMessageContaining("2 to 500 points");
    assertThatThrownBy(() -> curve(0, 1, 0, 2)).hasMessageContaining("curve[1]: the inputs must");
    assertThatThrownBy(() -> curve(0, -1, 1, 2)).hasMessageContaining("output_uw");
    assertThatThrownBy(() -> curve(Double.NaN, 1, 1, 2)).hasMessageContaining("input_dbm");
  }

  private static double needDbm(Harvester harvester, double harvestUw) {
    return Decibels.wattsToDbm(harvester.requiredRfPowerW(harvestUw));
  }

  private static Harvester curve(double... pairs) {
    return Harvester.measured(
        new HarvestCurve(
            IntStream.range(0, pairs.length / 2)
                .mapToObj(i -> new HarvestCurve.Point(pairs[2 * i], pairs[2 * i + 1]))
                .toList()));
  }
}
