package dev.irsd.control;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeadlineBudgetTest {
  @ParameterizedTest
  @CsvSource({"1000, 999000", "30000, 990000", "400000, 1200000", "450000, 900000"})
  void stopsBeforeAStepThatWouldNotFit(long stepNs, long stopNs) {
    long[] nowNs = {0};
    DeadlineBudget budget = new DeadlineBudget(() -> nowNs[0], 1_000_000);
    while (!budget.isSpent()) {
      nowNs[0] += stepNs;
    }
    assertThat(nowNs[0]).isEqualTo(stopNs);
    assertThat(budget.polls()).isEqualTo(stopNs / stepNs);
  }
}
