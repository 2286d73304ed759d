package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.control.Outcome;
import dev.irsd.model.Modes;
import org.junit.jupiter.api.Test;

/** One fault at a time on a board without read-back, on the simulated clock. */
class OpenRisFaultsTest {
  private static final Modes FIRST = Modes.of(1, 2);

  private final FaultBench bench =
      Benches.of(50, new FaultBench.Kind(BoardDrivers.named("openris"), BoardSpec.Silence.HOLD));
  private final BenchBoard board = bench.boards().get(0);

  @Test
  void nothingIsSentBeforeTheFirstSwitch() {
    bench.run(10_000 * MS);
    assertThat(board.latches(BenchBoard.Cause.COMMAND)).isZero();
    assertThat(bench.opens(0)).isEqualTo(1);
  }

  @Test
  void aSplitRequestIsSentAgainOnANewConnection() {
    board.toBoard().split(30 * MS);
    assertThat(bench.slot(FIRST).outcome()).isEqualTo(Outcome.SURFACE_UNCONFIRMED);
    bench.run(4000 * MS);
    assertThat(bench.opens(0)).isEqualTo(2);
    assertThat(bench.latched()).isEqualTo(FIRST);
  }

  @Test
  void aRebootIsFoundByASlotThatChangesNothing() {
    bench.slot(FIRST);
    board.reboot();
    assertThat(bench.slot(FIRST).outcome()).isEqualTo(Outcome.SURFACE_UNCONFIRMED);
    bench.run(1000 * MS);
    assertThat(bench.latched()).isEqualTo(FIRST);
  }

  @Test
  void aDroppedConnectionCountsAsALapse() {
    bench.slot(FIRST);
    long lapses = bench.live().boards().lapses();
    board.dropConnection();
    bench.run(1000 * MS);
    assertThat(bench.live().boards().lapses()).isEqualTo(lapses + 1);
    assertThat(bench.slot(FIRST).outcome()).isEqualTo(Outcome.APPLIED);
  }
}
