package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Benches.KEEPS_STATE;
import static dev.irsd.sim.internal.faults.Benches.PLAIN;
import static dev.irsd.sim.internal.faults.Benches.SAFE;
import static dev.irsd.sim.internal.faults.Benches.count;
import static dev.irsd.sim.internal.faults.Timeline.MS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.SurfaceState;
import dev.irsd.control.Outcome;
import dev.irsd.model.Modes;
import dev.irsd.sim.board.LineNoise;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One fault at a time, on the simulated clock. */
class LinkFaultsTest {
  private static final Modes FIRST = Modes.of(1, 2, 3, 4);
  private static final Modes SECOND = Modes.of(4, 3, 2, 1);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHealthyBoardIsKeptAliveWhileAnotherIsWaitedFor(boolean changes) {
    FaultBench bench = Benches.of(1000, SAFE, PLAIN);
    bench.slot(FIRST);
    bench.boards().get(1).toHost().kill(700 * MS);
    Modes wanted = changes ? SECOND : Modes.of(1, 2, 2, 1);

    assertThat(bench.slot(wanted).outcome()).isEqualTo(Outcome.APPLIED);
    assertThat(bench.latched()).isEqualTo(wanted);
    assertThat(bench.boards().get(0).latches(BenchBoard.Cause.SAFE_MODE)).isZero();
  }

  @Test
  void aBoardThatConfirmedEarlyAndThenFellSilentGetsNoBeams() {
    FaultBench bench = Benches.of(1000, SAFE, PLAIN);
    bench.slot(FIRST);
    bench.boards().get(1).toHost().kill(700 * MS);
    bench.time().after(50 * MS, () -> killBothWays(bench.boards().get(0), 2000 * MS));

    assertThat(bench.slot(Modes.of(1, 2, 2, 1)).outcome()).isEqualTo(Outcome.SURFACE_UNCONFIRMED);
    assertThat(bench.boards().get(0).latched()).containsExactly(5, 5);
  }

  @Test
  void aSilentBoardThatKeepsItsStateIsNotResetByReopening() {
    FaultBench bench = Benches.of(10, KEEPS_STATE, PLAIN);
    bench.slot(FIRST);
    killBothWays(bench.boards().get(0), 60_000 * MS);
    for (int slot = 0; slot < 300; slot++) {
      assertThat(bench.slot(FIRST).outcome().hasBeams()).isTrue();
      assertThat(bench.latched()).isEqualTo(FIRST);
      bench.run(100 * MS);
    }
    assertThat(bench.opens(0)).isEqualTo(1);
  }

  @Test
  void aPortThatReturnsIsNotTrustedUntilItsBoardHasSpoken() {
    FaultBench bench = Benches.of(10, KEEPS_STATE, PLAIN);
    bench.slot(FIRST);
    bench.boards().get(0).unplug(500 * MS);
    killBothWays(bench.boards().get(0), 2000 * MS);
    bench.run(300 * MS);
    assertThat(bench.slot(FIRST).outcome()).isEqualTo(Outcome.APPLIED);

    bench.run(700 * MS);
    assertThat(bench.boards().get(0).latched()).containsExactly(0, 0);
    assertThat(bench.slot(FIRST).outcome()).isEqualTo(Outcome.SURFACE_UNCONFIRMED);
  }

  @Test
  void noBoardCommitsAfterAStageHasFailed() {
    FaultBench bench = Benches.of(50, PLAIN, PLAIN);
    bench.slot(FIRST);
    bench.boards().get(1).unplug(5000 * MS);

    bench.live().apply(SECOND.toArray(), bench.time().nowNs() + 500 * MS);
    assertThat(bench.latched()).isEqualTo(FIRST);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 300, 400, 900})
  void aLineThatWasDeadIsBackWithinAFewSlots(int deadMs) {
    FaultBench bench = Benches.of(10, PLAIN, PLAIN);
    killBothWays(bench.boards().get(0), deadMs * MS);
    long aliveNs = bench.time().nowNs() + deadMs * MS;
    for (int slot = 0; !bench.slot(slot % 2 == 0 ? FIRST : SECOND).outcome().hasBeams(); slot++) {
      assertThat(bench.time().nowNs()).isLessThan(aliveNs + 40 * MS);
    }
    assertThat(bench.time().nowNs()).isBetween(aliveNs, aliveNs + 40 * MS);
    assertThat(bench.opens(0)).isEqualTo(1);
  }

  @Test
  void aPortThatStaysSilentIsSeldomOpenedAndItsBoardIsFoundAtOnce() {
    FaultBench bench = Benches.of(10, PLAIN);
    long dayNs = 86_400_000 * MS;
    killBothWays(bench.boards().get(0), dayNs);
    bench.run(dayNs + 500 * MS);

    assertThat(bench.opens(0)).isBetween(5, 40);
    assertThat(bench.slot(Modes.of(1, 2)).outcome()).isEqualTo(Outcome.APPLIED);
  }

  @Test
  void aHungBoardIsResetByReopening() {
    FaultBench bench = Benches.of(10, PLAIN);
    bench.slot(Modes.of(1, 2));
    bench.boards().get(0).hang();
    bench.run(7000 * MS);

    assertThat(bench.opens(0)).isEqualTo(2);
    assertThat(bench.live().surface().tiles())
        .extracting(SurfaceState.Tile::mode)
        .containsExactly(1, 2);
  }

  @Test
  void bootsAndLateRepliesOnACleanLineAreNoFaults() {
    FaultBench bench = Benches.of(10, PLAIN, PLAIN);
    for (int slot = 0; slot < 200; slot++) {
      bench.boards().get(0).toHost().stall(slot % 5 == 0 ? 12 * MS : 0);
      assertThat(bench.slot(slot % 2 == 0 ? FIRST : SECOND).outcome().hasBeams()).isTrue();
    }
    assertThat(count(bench, 0, "retries")).isZero();
    assertThat(count(bench, 0, "stale_replies")).isZero();

    bench.boards().get(0).toBoard().kill(4 * MS);
    bench.slot(FIRST);
    assertThat(count(bench, 0, "retries")).isEqualTo(1);
  }

  @Test
  void aHundredThousandNoisySwitchesNeverMisleadAndAlwaysRecover() {
    FaultBench bench = Benches.of(10, PLAIN, PLAIN);
    Random random = new Random(1);
    for (BenchBoard board : bench.boards()) {
      board.toBoard().tamper(new LineNoise(0.01, random.nextLong()), Long.MAX_VALUE / 2);
      board.toHost().tamper(new LineNoise(0.01, random.nextLong()), Long.MAX_VALUE / 2);
    }
    assertThat(LinkLog.muted(() -> confirmedOfAHundredThousand(bench, random)))
        .isGreaterThan(95_000);
    assertThat(
            Stream.of("retries", "timeouts", "reboots", "stale_replies")
                .map(name -> count(bench, 0, name)))
        .allMatch(count -> count > 50);
  }

  private static int confirmedOfAHundredThousand(FaultBench bench, Random random) {
    int[] modes = new int[4];
    int confirmed = 0;
    long confirmedNs = bench.time().nowNs();
    for (int slot = 0; slot < 100_000; slot++) {
      for (int change = random.nextInt(4); change > 0; change--) {
        modes[random.nextInt(4)] = random.nextInt(FaultBench.MODES);
      }
      BenchBoard victim = bench.boards().get(random.nextInt(2));
      // A host can do nothing about a reboot after a board's last word, so these come before it.
      switch (random.nextInt(500)) {
        case 0 -> victim.reboot();
        case 1 -> victim.toHost().stall(40 * MS);
        default -> {}
      }
      SurfaceState reported = bench.live().apply(modes, bench.time().nowNs() + 20 * MS);
      if (Arrays.equals(
          reported.tiles().stream().mapToInt(SurfaceState.Tile::mode).toArray(), modes)) {
        assertThat(bench.latched()).as("slot %d", slot).isEqualTo(Modes.of(modes));
        confirmed++;
        confirmedNs = bench.time().nowNs();
      } else {
        assertThat(bench.time().nowNs() - confirmedNs)
            .as("recovers within a second of a boot, at slot %d", slot)
            .isLessThan(BenchBoard.LONGEST_BOOT_NS + 1000 * MS);
        bench.run(100 * MS);
      }
    }
    return confirmed;
  }

  private static void killBothWays(BenchBoard board, long durationNs) {
    board.toBoard().kill(durationNs);
    board.toHost().kill(durationNs);
  }
}
