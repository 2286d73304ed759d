package dev.irsd.bridge.internal.link;

import static dev.irsd.bridge.EmulatedPort.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.EmulatedPort;
import dev.irsd.bridge.FakeTable;
import dev.irsd.bridge.FlashedLayout;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.bridge.driver.LinkTraits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every driver, against its own emulator. */
class BoardGroupTest {
  private static final ModeTable TABLE = new FakeTable(8);

  private EmulatedPort port;
  private PortKeeper keeper;
  private Surface surface;

  @ParameterizedTest
  @EnumSource
  void confirmsWhatTheBoardLatchedAndCountsOnlyRealSwitches(BoardProtocol protocol) {
    connect(protocol, 1);
    assertThat(apply(1, 2, 3, 4)).containsExactly(1, 2, 3, 4).containsExactly(port.latched);
    assertThat(apply(1, 2, 3, 4)).containsExactly(1, 2, 3, 4);
    assertThat(surface.switches()).isEqualTo(1);
    assertThat(surface.lapses()).isZero();
    assertThat(status().counters()).containsEntry("commands", 2L).containsEntry("retries", 0L);
    assertThatThrownBy(() -> apply(1, 2, 3, 8)).hasMessage("mode 8 is not in the codebook");
    assertThatThrownBy(() -> apply(1)).hasMessage("1 modes for 4 tiles");
  }

  @ParameterizedTest
  @EnumSource
  void aRebootWhoseAnnouncementIsLostIsFoundAndUndone(BoardProtocol protocol) {
    connect(protocol, 1);
    apply(1, 2, 3, 4);
    port.reboot();
    port.toHost = bytes -> new byte[0];
    run(600);
    port.toHost = bytes -> bytes;
    run(3000);

    assertThat(port.latched).containsExactly(1, 2, 3, 4);
    assertThat(surface.lapses()).isPositive();
    assertThat(status().counters()).containsEntry("reboots", 1L);
  }

  @ParameterizedTest
  @EnumSource
  void aSwitchThatWasGivenUpIsUnknownAndNeverSentAgain(BoardProtocol protocol) {
    connect(protocol, 1);
    port.toBoard = bytes -> new byte[0];
    assertThat(apply(1, 2, 3, 4)).containsOnly(SurfaceState.UNKNOWN_MODE);
    port.toBoard = bytes -> bytes;
    run(500);

    assertThat(port.latched).containsOnly(0);
    assertThat(surface.state().tiles()).containsOnly(new SurfaceState.Tile(0, true));
  }

  @ParameterizedTest
  @EnumSource
  void aSilentBoardGoesDownWithItsCause(BoardProtocol protocol) {
    connect(protocol, 1);
    port.toHost = bytes -> new byte[0];
    run(3200);
    assertThat(status().detail()).isEqualTo("it stopped answering");
    run(3100);
    assertThat(status().detail()).startsWith("no answer to the handshake");
  }

  @ParameterizedTest
  @EnumSource
  void anotherBoardIsNamedAndNotDriven(BoardProtocol protocol) {
    connect(protocol, 9);
    assertThat(status().detail()).endsWith("the board has 9, expected 1");
    assertThat(apply(1, 2, 3, 4)).containsOnly(SurfaceState.UNKNOWN_MODE);
    assertThat(port.latched).containsOnly(0);
  }

  @Test
  void aPatternThatNeverReadsBackTakesTheBoardDown() {
    connect(BoardProtocol.OPENSOURCERIS, 1);
    port.toBoard =
        bytes ->
            new String(bytes, StandardCharsets.US_ASCII)
                .replace("!0x4", "!0x5")
                .getBytes(StandardCharsets.US_ASCII);

    assertThat(apply(1, 2, 3, 4)).containsOnly(SurfaceState.UNKNOWN_MODE);
    assertThat(status().detail()).contains("read back another pattern 8 times");
  }

  @Test
  void aLinkThatGivesTheWrongNumberOfModesIsNotBelieved() {
    BoardSpec spec = EmulatedPort.spec(BoardProtocol.IRSD, 1);
    LinkTraits traits = spec.driver().traits(spec, TABLE);
    LinkHealth health = new LinkHealth(spec, traits, LinkHealth.LOG);
    LinkSupervisor host = new LinkSupervisor(spec, traits, health);
    host.connect(spec.driver().link(spec, TABLE, host, 0), 0);

    host.greeted("a board", new int[3]);
    assertThat(host.isUp()).isFalse();
    assertThat(health.status().detail()).isEqualTo("wrong tile count: the board has 3, expected 4");
  }

  @Test
  void aBoardWithOtherTilesIsSentItsPatternInTheirOrderAndPadding() {
    connect(flashed(7), flashed(7));
    assertThat(surface.state().tiles())
        .containsOnly(new SurfaceState.Tile(SurfaceState.UNKNOWN_MODE, true));
    assertThat(apply(1, 2, 0, 0)).containsExactly(1, 2, 0, 0);

    // Flashed tiles of 2 x 2 cells take a byte each, and here they go from the last to the first.
    byte[] expected = new byte[64];
    expected[63] = 0b0100_0000;
    expected[63 - 5] = (byte) 0b1000_0000;
    assertThat(port.pattern).isEqualTo(expected);

    port.reboot();
    run(1000);
    assertThat(port.pattern).isEqualTo(expected);
    assertThat(apply(1, 2, 0, 0)).containsExactly(1, 2, 0, 0);
    assertThat(surface.switches()).isEqualTo(1);
  }

  @Test
  void aBoardThatWasFlashedWithYetOtherTilesIsRefused() {
    connect(flashed(7), flashed(8));
    assertThat(status().detail()).startsWith("wrong codebook fingerprint");
  }

  @Test
  void aPatternThatTakesLongerThanTheSafeModesWaitIsConfirmed() {
    BoardSpec spec = withSilence(flashed(7), new BoardSpec.Silence(500, 0, false));
    connect(spec, spec);
    port.readNs = 300 * MS;

    assertThat(surface.apply(new int[] {1, 2, 3, 4}, port.nowNs + 5000 * MS).tiles())
        .extracting(SurfaceState.Tile::mode)
        .containsExactly(1, 2, 3, 4);
  }

  @Test
  void aPortThatFailsToOpenHasResetNothing() {
    BoardSpec spec =
        withSilence(EmulatedPort.spec(BoardProtocol.IRSD, 1), new BoardSpec.Silence(0, 0, true));
    connect(spec, spec);
    apply(1, 1, 1, 1);
    port.failsToRead = true;
    port.failsToOpen = true;
    run(2000);

    assertThat(surface.state().tiles()).containsOnly(new SurfaceState.Tile(1, false));
  }

  @Test
  void aPortThatBreaksAfterALongMismatchIsSoonOpenedAgain() {
    connect(BoardProtocol.IRSD, 9);
    port.readNs = 100 * MS;
    run(600_000);
    port.failsToRead = true;
    run(1);
    port.failsToRead = false;
    run(4000);

    assertThat(status().detail()).startsWith("wrong board id");
  }

  @Test
  void aReadThatEndsAfterItsPortWasClosedIsIgnored() throws IOException {
    LinkedBoard board =
        new LinkedBoard(
            EmulatedPort.spec(BoardProtocol.IRSD, 1), TABLE, () -> 1000 * MS, Runnable::run);
    board.disconnect();
    board.receive(new byte[1], 1);

    assertThat(board.get(LinkSupervisor::isUp)).isFalse();
  }

  private static BoardSpec withSilence(BoardSpec spec, BoardSpec.Silence silence) {
    return new BoardSpec(
        spec.name(),
        spec.port(),
        spec.baud(),
        spec.boardId(),
        spec.tiles(),
        spec.driver(),
        silence,
        spec.flashed());
  }

  private static BoardSpec flashed(long fingerprint) {
    BoardSpec plain = EmulatedPort.spec(BoardProtocol.IRSD, 1);
    List<Integer> backwards = IntStream.range(0, 64).mapToObj(i -> 63 - i).toList();
    return new BoardSpec(
        "b",
        "p",
        plain.baud(),
        plain.boardId(),
        plain.tiles(),
        plain.driver(),
        plain.silence(),
        Optional.of(new FlashedLayout(2, 2, 8, 8, backwards, fingerprint, 3)));
  }

  private void connect(BoardProtocol protocol, long boardsOwnId) {
    connect(EmulatedPort.spec(protocol, 1), EmulatedPort.spec(protocol, boardsOwnId));
  }

  private void connect(BoardSpec configured, BoardSpec real) {
    port = new EmulatedPort(real, TABLE);
    LinkedBoard board = new LinkedBoard(configured, TABLE, () -> port.nowNs, Runnable::run);
    keeper = new PortKeeper(board, List.of(board), port, new Random(1));
    surface = new BoardGroup(List.of(board), TABLE.modeCount(), () -> port.nowNs, parkNs -> run(1));
    run(1000);
  }

  private void run(long durationMs) {
    for (long untilNs = port.nowNs + durationMs * MS; port.nowNs < untilNs; ) {
      long pauseNs = keeper.serve();
      port.nowNs += pauseNs;
    }
  }

  private int[] apply(int... modes) {
    return surface.apply(modes, port.nowNs + 100 * MS).tiles().stream()
        .mapToInt(SurfaceState.Tile::mode)
        .toArray();
  }

  private BoardStatus status() {
    return surface.boards().get(0);
  }
}
