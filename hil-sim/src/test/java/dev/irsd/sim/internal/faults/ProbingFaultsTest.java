package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.control.Outcome;
import dev.irsd.control.SurfaceSwitch;
import dev.irsd.control.internal.GuardedProbe;
import dev.irsd.model.Modes;
import dev.irsd.probing.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbingFaultsTest {
  private static final Modes STATE = Modes.of(3, 4);

  private final List<Integer> indices = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"IRSD, 1", "IRSD, 3000", "OPENSOURCERIS, 1", "OPENSOURCERIS, 3000"})
  void aStepIsTakenAgainAfterAReboot(BoardProtocol protocol, int measuringMs) {
    FaultBench bench =
        Benches.of(10, new FaultBench.Kind(protocol.driver(), BoardSpec.Silence.HOLD));
    Probe probe =
        probe(
            bench,
            () -> {
              if (indices.size() == 1) {
                bench.boards().get(0).reboot();
              }
              bench.run(measuringMs * MS);
            });

    assertThat(probe.measure(STATE, 2)).as("the second take").containsExactly(2);
    assertThat(probe.measure(STATE, 2)).containsExactly(3);
    assertThat(indices).containsExactly(0, 0, 1);
  }

  @Test
  void aStepIsTakenAgainIfAnOperatorSwitchedThereAndBack() {
    FaultBench bench = Benches.of(10, Benches.PLAIN);
    SurfaceSwitch operator = new SurfaceSwitch(bench.live(), FaultBench.MODES);
    Probe probe =
        probe(
            bench,
            () -> {
              if (indices.size() == 1) {
                operator.to(Modes.of(1, 1));
                operator.to(STATE);
              }
            });

    assertThat(probe.measure(STATE, 1)).containsExactly(2);
  }

  @Test
  void aBoardThatFailsAtTheFirstSwitchIsWaitedFor() {
    FaultBench bench = Benches.of(10, Benches.PLAIN);
    Probe probe = probe(bench, () -> {});
    bench.boards().get(0).unplug(2000 * MS);

    assertThat(probe.measure(STATE, 1)).containsExactly(1);
    assertThat(bench.latched()).isEqualTo(STATE);
  }

  @Test
  void aBoardThatNeverHoldsStillOrNeverReturnsEndsTheRun() {
    FaultBench bench = Benches.of(10, Benches.PLAIN);
    BenchBoard board = bench.boards().get(0);

    assertThatThrownBy(() -> probe(bench, board::reboot).measure(STATE, 1))
        .hasMessageContaining("the surface changed under step 0");
    bench.run(3000 * MS);
    assertThatThrownBy(() -> probe(bench, () -> board.unplug(60_000 * MS)).measure(STATE, 1))
        .hasMessageContaining("the board of tile 0 is down");
  }

  @Test
  void aFrameThatWasLeftBehindRunsBeforeTheFirstStep() {
    FaultBench bench = Benches.of(10, Benches.PLAIN);
    bench.slot(Modes.of(1, 1));
    bench
        .loop()
        .submit(bench.request(bench.drawProblem().withPinnedModes(Modes.of(2, 2))), result -> {});
    Probe probe =
        probe(
            bench,
            () -> {
              bench.run(50 * MS);
              assertThat(bench.latched()).isEqualTo(STATE);
            });

    assertThat(probe.measure(STATE, 1)).containsExactly(1);
    assertThat(bench.loop().counts()).containsEntry(Outcome.APPLIED, 2L);
  }

  /** Its measurement is the number of takes so far. */
  private Probe probe(FaultBench bench, Runnable whileMeasuring) {
    return new GuardedProbe(
        bench.loop(),
        bench.live(),
        FaultBench.MODES,
        new GuardedProbe.Client() {
          @Override
          public double[] measure(int index, int planned, Modes state) {
            indices.add(index);
            whileMeasuring.run();
            return new double[] {indices.size()};
          }

          @Override
          public void pause(long durationNs) {
            bench.run(durationNs);
          }

          @Override
          public <T> T await(CompletableFuture<T> errand) {
            return bench.await(errand);
          }
        });
  }
}
