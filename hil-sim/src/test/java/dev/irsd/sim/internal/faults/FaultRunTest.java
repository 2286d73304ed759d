package dev.irsd.sim.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardProtocol;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FaultRunTest {
  @Test
  void noPromiseIsBrokenUnderAnyKindOfFault() {
    Tally tally = new Tally();
    for (long seed = 1; seed <= 40; seed++) {
      assertThat(run(seed, tally)).isEmpty();
    }
    assertThat(tally.counts())
        .containsKeys(
            "dead_lines",
            "stalled_lines",
            "noisy_lines",
            "unpluggings",
            "split_requests",
            "dropped_connections",
            "boards_openris",
            "hangs",
            "reboots",
            "holds",
            "notices",
            "soundings",
            "searches",
            "superseded",
            "surface_unconfirmed");
    assertThat(tally.counts().get("boards_sent_raw_patterns")).isGreaterThan(5);
    assertThat(tally.counts().get("boards_that_settle")).isGreaterThan(5);
    assertThat(tally.counts().get("safe_modes")).isPositive();
    assertThat(tally.counts().get("measurements"))
        .isGreaterThan(tally.counts().get("measurements_kept"));
    assertThat(tally.counts().get("applied")).isGreaterThan(20_000);
  }

  @Test
  void aBoardThatIsPluggedInAgainIsFoundBeforeItsSafeModeStrikes() {
    // The seed meets this case only with the stock that it was found with.
    FaultRun.Stock stock =
        new FaultRun.Stock(
            List.of(BoardProtocol.IRSD.driver(), BoardProtocol.OPENSOURCERIS.driver()), false);
    assertThat(LinkLog.muted(() -> FaultRun.run(85, stock, 2000, new Tally()))).isEmpty();
  }

  @Test
  void aSeedRepeatsItsRunAndAnotherDoesNot() {
    List<Tally> tallies = List.of(new Tally(), new Tally(), new Tally());
    run(7, tallies.get(0));
    run(7, tallies.get(1));
    run(8, tallies.get(2));
    assertThat(tallies.get(0).counts())
        .isEqualTo(tallies.get(1).counts())
        .isNotEqualTo(tallies.get(2).counts());
  }

  private static Optional<String> run(long seed, Tally tally) {
    return LinkLog.muted(() -> FaultRun.run(seed, 2000, tally));
  }
}
