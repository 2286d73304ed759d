package dev.irsd.grpc;

import static dev.irsd.v1.SurfaceChange.SURFACE_CHANGE_BOARD_LAPSED;
import static dev.irsd.v1.SurfaceChange.SURFACE_CHANGE_BOARD_LOST;
import static dev.irsd.v1.SurfaceChange.SURFACE_CHANGE_OPERATOR;
import static dev.irsd.v1.SurfaceChange.SURFACE_CHANGE_SWITCHED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.SurfaceState.Tile;
import dev.irsd.control.Fixtures;
import dev.irsd.v1.Decision;
import dev.irsd.v1.Frame;
import dev.irsd.v1.HoldRequest;
import dev.irsd.v1.Outcome;
import dev.irsd.v1.SurfaceChange;
import dev.irsd.v1.SurfaceNotice;
import dev.irsd.v1.WatchSurfaceRequest;
import io.grpc.stub.BlockingClientCall;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.slf4j.helpers.NOPLogger;

@Timeout(120)
class SurfaceNoticesTest {
  private final FickleSurface surface = new FickleSurface();
  private TestDaemon daemon;
  private BlockingClientCall<Frame, Decision> radio;

  private static final class FickleSurface implements Surface {
    final AtomicLong lapses = new AtomicLong();
    volatile SurfaceState state = new SurfaceState(List.of(new Tile(0, true), new Tile(0, true)));
    volatile Runnable afterApply = () -> {};

    void secondTileBecomes(int mode, boolean switchable) {
      state = new SurfaceState(List.of(state.tiles().get(0), new Tile(mode, switchable)));
    }

    @Override
    public SurfaceState state() {
      return state;
    }

    @Override
    public SurfaceState apply(int[] modes, long giveUpAtNs) {
      var confirmed = new SurfaceState(List.of(new Tile(modes[0], true), new Tile(modes[1], true)));
      state = confirmed;
      afterApply.run();
      return confirmed;
    }

    @Override
    public long lapses() {
      return lapses.get();
    }

    @Override
    public long linkTimeNs() {
      return 0;
    }

    @Override
    public List<BoardStatus> boards() {
      return List.of();
    }

    @Override
    public void close() {}
  }

  @BeforeEach
  void start() throws Exception {
    daemon =
        new TestDaemon(
            (problem, start, budget) -> Fixtures.best(problem), surface, NOPLogger.NOP_LOGGER);
    radio = daemon.control();
  }

  @AfterEach
  void stop() {
    daemon.close();
  }

  private BlockingClientCall<?, SurfaceNotice> listen() throws Exception {
    var notices = daemon.stub().watchSurface(WatchSurfaceRequest.getDefaultInstance());
    assertThat(notices.read()).isEqualTo(SurfaceNotice.getDefaultInstance());
    return notices;
  }

  private void apply(long frameId) throws Exception {
    radio.write(TestDaemon.frame(frameId));
    Decision decision = radio.read();
    assertThat(decision.getFrameId()).isEqualTo(frameId);
    assertThat(decision.getOutcome()).isEqualTo(Outcome.OUTCOME_APPLIED);
  }

  private void hold(int secondMode) throws Exception {
    daemon.stub().hold(HoldRequest.newBuilder().addModes(-1).addModes(secondMode).build());
  }

  private static SurfaceNotice notice(long frameId, SurfaceChange cause, int secondMode) {
    return SurfaceNotice.newBuilder()
        .setFrameId(frameId)
        .setCause(cause)
        .addModes(3)
        .addModes(secondMode)
        .build();
  }

  @Test
  void eachChangeIsToldOnceAndTheRadiosStreamGetsOnlyDecisions() throws Exception {
    var notices = listen();
    apply(1);
    surface.lapses.incrementAndGet();
    assertThat(notices.read()).isEqualTo(notice(1, SURFACE_CHANGE_BOARD_LAPSED, 3));
    apply(2);
    surface.secondTileBecomes(SurfaceState.UNKNOWN_MODE, false);
    assertThat(notices.read()).isEqualTo(notice(2, SURFACE_CHANGE_BOARD_LOST, -1));
    surface.secondTileBecomes(0, true);
    apply(3);
    surface.secondTileBecomes(2, true);
    assertThat(notices.read()).isEqualTo(notice(3, SURFACE_CHANGE_SWITCHED, 2));
    apply(4);
    hold(1);
    assertThat(notices.read()).isEqualTo(notice(4, SURFACE_CHANGE_OPERATOR, 1));
    radio.halfClose();
    assertThat(radio.read()).isNull();
    daemon.server.close();
    assertThatThrownBy(notices::read).hasMessageContaining("UNAVAILABLE: irsd is stopping");
  }

  @Test
  void whatLeavesTheBeamsSoundIsNotTold() throws Exception {
    var notices = listen();
    surface.afterApply = surface.lapses::incrementAndGet;
    apply(1);
    surface.afterApply = () -> {};
    surface.secondTileBecomes(3, false);
    hold(3);
    radio.write(TestDaemon.frame(2).toBuilder().setAntennas(2).build());
    assertThat(radio.read().getOutcome()).isEqualTo(Outcome.OUTCOME_REJECTED);
    hold(1);
    assertThat(notices.read()).isEqualTo(notice(1, SURFACE_CHANGE_OPERATOR, 1));
  }

  @Test
  void aLapseBetweenTheConfirmationAndTheAnswerIsTold() throws Exception {
    var notices = listen();
    surface.afterApply =
        () -> {
          surface.lapses.incrementAndGet();
          surface.secondTileBecomes(0, true);
        };
    apply(1);
    surface.secondTileBecomes(3, true);
    assertThat(notices.read()).isEqualTo(notice(1, SURFACE_CHANGE_BOARD_LAPSED, 0));
  }

  @Test
  void listenersAreLimitedAndOneThatLeavesMakesRoom() throws Exception {
    var first = listen();
    for (int i = 1; i < SurfaceNotices.MOST_LISTENERS; i++) {
      listen();
    }
    assertThatThrownBy(this::listen).hasMessageContaining("RESOURCE_EXHAUSTED");
    first.cancel("done", null);
    listen();
  }
}
