package dev.irsd.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;

class HarvesterTest {
  @Test
  void followsTheShiftedLogisticCurve() {
    double offset = 1 / (1 + Math.exp(0.15 * 14));
    for (double rfMw = 0.01; rfMw < 100; rfMw *= 2) {
      double logistic = 1 / (1 + Math.exp(-0.15 * (rfMw - 14)));
      assertThat(Harvester.GENTLE.harvestUw(rfMw / 1e3))
          .isCloseTo(24e3 * (logistic - offset) / (1 - offset), withinPercentage(1e-8));
    }
  }

  @Test
  void theRequiredPowerInvertsTheCurveEvenWhereItIsSteep() {
    for (Harvester curve : List.of(Harvester.PAPER, Harvester.GENTLE, new Harvester(20, 1e3, 50))) {
      for (double harvestUw = 1e-6; harvestUw < 20e3; harvestUw *= 3) {
        assertThat(curve.harvestUw(curve.requiredRfPowerW(harvestUw)))
            .isCloseTo(harvestUw, withinPercentage(1e-6));
      }
    }
  }

  @Test
  void nothingNeedsNoPowerAndSaturationIsOutOfReach() {
    assertThat(Harvester.PAPER.requiredRfPowerW(0)).isZero();
    assertThat(Harvester.PAPER.requiredRfPowerW(20e3)).isInfinite();
  }

  @Test
  void onlyThePapersCurveCreatesEnergy() {
    assertThat(Harvester.PAPER.createsEnergyAt(10)).isFalse();
    assertThat(Harvester.PAPER.createsEnergyAt(10e3)).isTrue();
    for (double harvestUw = 0; harvestUw < 25e3; harvestUw += 100) {
      assertThat(Harvester.GENTLE.createsEnergyAt(harvestUw)).isFalse();
    }
  }
}
