package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Closer;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.SerialSurface;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.internal.transport.TcpAddress;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.CodebookTable;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The real drivers through a bridge that cuts replies into pieces, stalls and loses its client. */
@Timeout(60)
class NetworkBoardTest {
  private static final long SECOND_NS = 1_000_000_000L;
  private static final int UNKNOWN = SurfaceState.UNKNOWN_MODE;
  private static final Codebook CODEBOOK =
      new Codebook(
          new SurfaceLayout(16, 16, 2, 1, 0.5),
          1,
          new Random(1).ints(128L * 9, 0, 2).mapToDouble(level -> level / 2.0).toArray());

  private final Closer closer = Closer.create();
  private final AtomicLong skippedNs = new AtomicLong();
  private Surface surface;

  @AfterEach
  void closeAll() throws IOException {
    closer.close();
  }

  @ParameterizedTest
  @EnumSource
  void nothingIsConfirmedThroughAFaultAndTheBoardComesBack(BoardProtocol protocol)
      throws Exception {
    BoardSpec spec =
        new BoardSpec(
            "far",
            SimulatedBoard.ANY_TCP_PORT,
            2_000_000,
            OptionalLong.empty(),
            List.of(0, 1),
            protocol,
            BoardSpec.Silence.HOLD);
    SimulatedBoard board = SimulatedBoard.start(spec, CODEBOOK, modes -> {});
    closer.register(board::close);
    FaultyBridge bridge = new FaultyBridge(TcpAddress.parse(board.address()).orElseThrow().port());
    closer.register(bridge::close);
    surface =
        SerialSurface.open(
            List.of(spec.withPort(bridge.address())), new CodebookTable(CODEBOOK), this::nowNs);
    closer.register(surface::close);
    assertSwitches(board, 1, 2);

    bridge.stall();
    assertThat(apply(SECOND_NS / 20, 3, 4)).containsOnly(UNKNOWN);
    bridge.resume();
    assertSwitches(board, 5, 6);
    assertThat(bridge.connections()).isEqualTo(1);

    bridge.leaveHalfOpen();
    assertThat(apply(SECOND_NS / 20, 5, 6)).containsOnly(UNKNOWN);
    await(() -> !isUp() || skip());
    await(() -> bridge.connections() > 1 || skip());
    assertSwitches(board, 7, 8);

    int before = bridge.connections();
    bridge.drop();
    await(() -> bridge.connections() > before && isUp());
    assertThat(board.latchedModes()).containsExactly(7, 8);
    assertSwitches(board, 0, 1);
  }

  private void assertSwitches(SimulatedBoard board, int... modes) throws InterruptedException {
    await(() -> isUp() && apply(30 * SECOND_NS, modes)[0] != UNKNOWN);
    assertThat(board.latchedModes()).containsExactly(modes);
  }

  /** Lets a silence pass faster. Returns false, so that a wait goes on. */
  private boolean skip() {
    skippedNs.addAndGet(SECOND_NS / 10);
    return false;
  }

  private long nowNs() {
    return System.nanoTime() + skippedNs.get();
  }

  private boolean isUp() {
    return surface.boards().get(0).up();
  }

  private int[] apply(long patienceNs, int... modes) {
    return surface.apply(modes, nowNs() + patienceNs).tiles().stream()
        .mapToInt(SurfaceState.Tile::mode)
        .toArray();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(5);
    }
  }
}
