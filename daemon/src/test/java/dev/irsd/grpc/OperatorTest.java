package dev.irsd.grpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.control.MemorySurface;
import dev.irsd.control.SlotResult;
import dev.irsd.control.SlotTiming;
import dev.irsd.control.Verdict;
import dev.irsd.model.InvalidInputException;
import dev.irsd.solver.Budget;
import dev.irsd.solver.Solver;
import dev.irsd.solver.SolverOptions;
import dev.irsd.solver.Solvers;
import dev.irsd.v1.HoldRequest;
import dev.irsd.v1.ResumeRequest;
import dev.irsd.v1.WatchRequest;
import dev.irsd.v1.WatchedDecision;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class OperatorTest {
  private final Semaphore gate = new Semaphore(1 << 30);
  private TestDaemon daemon;

  @BeforeEach
  void start() throws IOException {
    Solver auto = Solvers.create("auto", SolverOptions.DEFAULT);
    daemon =
        new TestDaemon(
            (problem, start, budget) -> {
              gate.acquireUninterruptibly();
              return auto.solve(problem, start, Budget.UNLIMITED);
            });
  }

  @AfterEach
  void stop() {
    gate.release(10);
    daemon.close();
  }

  @Test
  void aHoldSwitchesAtOnceAndOverridesTheFramesPins() throws Exception {
    assertThat(
            daemon
                .stub()
                .hold(HoldRequest.newBuilder().addModes(2).addModes(-1).build())
                .getModesList())
        .containsExactly(2, 0);
    var call = daemon.control();
    call.write(TestDaemon.frame(1).toBuilder().setPinnedModes(0, 1).build());
    assertThat(call.read().getModesList()).containsExactly(2, 3);
    daemon.stub().resume(ResumeRequest.getDefaultInstance());
    call.write(TestDaemon.frame(2));
    assertThat(call.read().getModesList()).containsExactly(3, 3);
    assertThatThrownBy(() -> daemon.stub().hold(HoldRequest.newBuilder().addModes(2).build()))
        .hasMessageContaining("INVALID_ARGUMENT: modes: there are 1");
    assertThatThrownBy(
            () ->
                daemon
                    .stub()
                    .hold(
                        HoldRequest.newBuilder()
                            .addAllModes(Collections.nCopies(1 << 20, 1))
                            .build()))
        .hasMessageContaining("larger than the limit");
    assertThat(daemon.server.status().getHeldModesList()).isEmpty();
  }

  @Test
  void anErrandRunsOnAnIdleSlotThreadButNotOnAStuckOne() throws Exception {
    assertThat(daemon.loop.between(() -> Thread.currentThread().getName()).get())
        .isEqualTo("irsd-slot");
    daemon.nowNs.set(60_000_000_000L);
    gate.drainPermits();
    daemon.control().write(TestDaemon.frame(1));
    while (!gate.hasQueuedThreads()) {
      Thread.onSpinWait();
    }
    assertThat(daemon.loop.isStuck()).isFalse();
    CompletableFuture<String> beat = daemon.loop.between(() -> "beat");
    daemon.nowNs.addAndGet(6_000_000_000L);
    assertThat(daemon.server.status().getSlotThreadStuck()).isTrue();
    assertThat(beat).isNotDone();
    gate.release();
    assertThat(beat.get()).isEqualTo("beat");
  }

  @Test
  void watchersAreLimitedAndOneThatDoesNotReadIsSkipped() throws Exception {
    List<BlockingClientCall<?, WatchedDecision>> watchers = new ArrayList<>();
    for (int i = 0; i < Watchers.MOST_WATCHERS; i++) {
      watchers.add(daemon.stub().watch(WatchRequest.getDefaultInstance()));
      assertThat(watchers.get(i).read().hasDecision()).isFalse();
    }
    assertThatThrownBy(() -> daemon.stub().watch(WatchRequest.getDefaultInstance()).read())
        .hasMessageContaining("RESOURCE_EXHAUSTED");
    watchers.subList(1, watchers.size()).forEach(watcher -> watcher.cancel("done", null));

    SlotResult large =
        new SlotResult(
            1,
            List.of(),
            Verdict.rejected(new InvalidInputException("frame", "x".repeat(10_000))),
            new MemorySurface(2).state(),
            new SlotTiming(0, 0, 0, 0));
    for (int i = 0; i < 1000; i++) {
      daemon.server.watchers().onResult(large);
    }
    long read = 0;
    while (watchers.get(0).read().getSkipped() == 0) {
      daemon.server.watchers().onResult(large);
      read++;
    }
    assertThat(read).isLessThan(500);
  }
}
