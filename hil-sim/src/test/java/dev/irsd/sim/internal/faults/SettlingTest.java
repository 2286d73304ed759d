package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Benches.PLAIN;
import static dev.irsd.sim.internal.faults.Benches.SAFE;
import static dev.irsd.sim.internal.faults.Timeline.MS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.control.Outcome;
import dev.irsd.model.Modes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells that are slow, on the simulated clock. */
class SettlingTest {
  private static final long SETTLE_NS = 800 * MS;
  private static final Modes FIRST = Modes.of(1, 2, 3, 4);

  @ParameterizedTest
  @ValueSource(strings = {"irsd", "opensourceris", "openris"})
  void onlyAChangedBoardIsWaitedForAndOthersStayAlive(String protocol) {
    FaultBench.Kind slow =
        new FaultBench.Kind(BoardDrivers.named(protocol), BoardSpec.Silence.HOLD);
    FaultBench bench = Benches.of(1000, slow.settlingIn(SETTLE_NS), SAFE);

    assertThat(durationOfSlotNs(bench, FIRST)).isBetween(SETTLE_NS, SETTLE_NS + 100 * MS);
    assertThat(bench.boards().get(0).isSettled()).isTrue();
    assertThat(bench.boards().get(1).latches(BenchBoard.Cause.SAFE_MODE)).isZero();
    assertThat(durationOfSlotNs(bench, Modes.of(1, 2, 4, 3))).isLessThan(60 * MS);
  }

  @Test
  void aRestoredBoardIsUnknownUntilItHasSettled() {
    FaultBench bench = Benches.of(1000, PLAIN.settlingIn(SETTLE_NS), PLAIN);
    BenchBoard board = bench.boards().get(0);
    bench.slot(FIRST);
    board.reboot();
    while (!bench.latched().equals(FIRST)) {
      bench.run(10 * MS);
    }
    bench.run(300 * MS);

    assertThat(bench.live().surface().tiles().get(0)).isEqualTo(new SurfaceState.Tile(-1, true));
    assertThat(durationOfSlotNs(bench, FIRST)).isLessThan(SETTLE_NS - 250 * MS);
    assertThat(board.isSettled()).isTrue();
  }

  @Test
  void aRebootWhileSettlingCostsTheSlotItsBeams() {
    FaultBench bench = Benches.of(1000, PLAIN.settlingIn(SETTLE_NS), PLAIN);
    bench.time().after(SETTLE_NS - 100 * MS, bench.boards().get(0)::reboot);
    assertThat(bench.slot(FIRST).outcome()).isEqualTo(Outcome.SURFACE_UNCONFIRMED);
  }

  @Test
  void theSolverLeavesTheTimeOnceAndOnlyWhileTheBoardIsUp() {
    FaultBench bench = Benches.of(50, PLAIN.settlingIn(20 * MS), PLAIN);
    for (int slot = 0; slot < 20; slot++) {
      bench.slot(Modes.of(slot % 2, 2, 3, 4));
    }
    assertThat(bench.live().linkTimeNs()).isBetween(20 * MS, 25 * MS);
    bench.boards().get(0).unplug(1000 * MS);
    bench.run(300 * MS);
    assertThat(bench.live().linkTimeNs()).isLessThan(5 * MS);
  }

  private static long durationOfSlotNs(FaultBench bench, Modes modes) {
    long startNs = bench.time().nowNs();
    assertThat(bench.slot(modes).outcome()).isEqualTo(Outcome.APPLIED);
    return bench.time().nowNs() - startNs;
  }
}
