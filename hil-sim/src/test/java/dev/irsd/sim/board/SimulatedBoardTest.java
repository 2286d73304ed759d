package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Closer;
import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.SerialSurface;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.SurfaceState;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.CodebookTable;
import dev.irsd.sim.cli.Ran;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The real drivers against simulated boards of both kinds, over pseudo-terminals. */
@Timeout(60)
class SimulatedBoardTest {
  private static final int UNKNOWN = SurfaceState.UNKNOWN_MODE;
  private static final Codebook CODEBOOK = codebook(10);

  @TempDir Path folder;
  private final Closer closer = Closer.create();

  @AfterEach
  void closeAll() throws IOException {
    closer.close();
  }

  @ParameterizedTest
  @EnumSource
  void twoBoardsLatchWhatIsConfirmedOnANoisyLine(BoardProtocol protocol) throws Exception {
    SimulatedBoard left = board(spec(protocol, 1), CODEBOOK);
    SimulatedBoard right = board(spec(protocol, 2), CODEBOOK);
    Surface surface = open(spec(protocol, 1), spec(protocol, 2));
    await(() -> isUp(surface, 0) && isUp(surface, 1));
    left.tamper(new LineNoise(0.1, 1), new LineNoise(0.1, 2));
    Random random = new Random(1);
    for (int slot = 0; slot < 40; slot++) {
      int[] modes = random.ints(4, 0, slot % 2 == 0 ? 10 : 1).toArray();
      assertThat(apply(surface, modes)).containsExactly(modes);
      assertThat(left.latchedModes()).containsExactly(modes[1], modes[0]);
      assertThat(right.latchedModes()).containsExactly(modes[3], modes[2]);
    }
    assertThat(surface.boards().get(0).counters().get("retries")).isPositive();
  }

  @ParameterizedTest
  @EnumSource
  void aBoardComesLateAndReturnsUnderAnotherNameWithItsStateRestored(BoardProtocol protocol)
      throws Exception {
    board(spec(protocol, 1), CODEBOOK);
    Surface surface = open(spec(protocol, 1), spec(protocol, 2).withPort(folder + "/tty*"));
    await(() -> isUp(surface, 0) && detail(surface, 1).equals("no such port"));
    assertThat(apply(surface, 1, 2, 3, 4)).containsExactly(1, 2, UNKNOWN, UNKNOWN);
    board(spec(protocol, 9).withPort(folder + "/tty0"), CODEBOOK);
    SimulatedBoard first = board(spec(protocol, 2).withPort(folder + "/tty1"), CODEBOOK);
    await(() -> isUp(surface, 1));
    assertThat(apply(surface, 1, 2, 3, 4)).containsExactly(1, 2, 3, 4);
    Files.delete(folder.resolve("tty1"));
    first.unplug();
    await(() -> !isUp(surface, 1));
    SimulatedBoard second = board(spec(protocol, 2).withPort(folder + "/tty2"), CODEBOOK);
    await(() -> isUp(surface, 1));
    assertThat(second.latchedModes()).containsExactly(4, 3);
  }

  @ParameterizedTest
  @EnumSource
  void aRebootIsNeverMistakenForTheOldStateAndIsUndone(BoardProtocol protocol) throws Exception {
    SimulatedBoard board = board(spec(protocol, 1), CODEBOOK);
    Surface surface = open(spec(protocol, 1));
    await(() -> isUp(surface, 0));
    apply(surface, 3, 4);
    board.reboot();
    if (apply(surface, 3, 4)[0] == 3) {
      assertThat(board.latchedModes()).containsExactly(4, 3);
    }
    await(() -> surface.boards().get(0).counters().get("reboots") == 1 && isUp(surface, 0));
    assertThat(board.latchedModes()).containsExactly(4, 3);
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.ValueSource(booleans = {false, true})
  void aStalledBoardGoesSafeOrStaysKnownAsConfigured(boolean keepsState) throws Exception {
    BoardSpec spec =
        new BoardSpec(
            "b",
            folder + "/b",
            1_000_000,
            OptionalLong.empty(),
            List.of(0),
            BoardProtocol.IRSD,
            new BoardSpec.Silence(keepsState ? 0 : 500, 7, keepsState));
    SimulatedBoard board = board(spec, CODEBOOK);
    Surface surface = open(spec);
    await(() -> isUp(surface, 0));
    apply(surface, 3);
    board.tamper(bytes -> new byte[0], bytes -> new byte[0]);
    await(() -> !isUp(surface, 0) && board.latchedModes()[0] == (keepsState ? 3 : 7));
    assertThat(apply(surface, 5)).containsExactly(keepsState ? 3 : UNKNOWN);
    board.tamper(bytes -> bytes, bytes -> bytes);
    await(() -> isUp(surface, 0));
    assertThat(board.latchedModes()).containsExactly(3);
  }

  @Test
  void theWrongThingOnAPortIsNamed() throws Exception {
    BoardSpec spec = spec(BoardProtocol.IRSD, 1);
    board(spec, codebook(4));
    Surface surface = open(spec);
    await(() -> detail(surface, 0).contains("codebook fingerprint"));
    assertThat(detail(surface, 0))
        .contains(codebook(4).fingerprintHex(), CODEBOOK.fingerprintHex());
    assertThat(Ran.irsd("board", "probe", spec.port()).err()).contains("another board has it");
    assertThat(Ran.irsd("board", "probe", Files.createFile(folder.resolve("plain"))).err())
        .contains("not a serial port");
    assertThat(Ran.irsd("board", "probe", folder.resolve("absent")).err()).contains("no such port");
  }

  @Test
  void bringUpCommandsProbeSetAndWalk() throws Exception {
    BoardSpec spec = spec(BoardProtocol.IRSD, 1);
    SimulatedBoard board = board(spec, CODEBOOK);
    Ran.irsd("board", "set", spec.port(), "--modes", "2,9").ok();
    assertThat(Ran.irsd("board", "probe", spec.port(), "--count", 3).ok())
        .contains("modes [2, 9]", CODEBOOK.fingerprintHex(), "round trip");
    assertThat(Ran.irsd("board", "set", spec.port(), "--modes", "2,10").err())
        .contains("--modes: this board takes 2 modes, each from 0 to 9");
    assertThat(Ran.irsd("board", "walk", spec.port(), "--dwell-ms", 0).ok().lines()).hasSize(256);
    assertThat(board.latchedPattern()).isEqualTo(new byte[32]);
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.ValueSource(
      strings = {"half-typed", "lost reply", "corrupted digit"})
  void anOpenSourceRisIsSetDespite(String fault) throws Exception {
    BoardSpec spec = spec(BoardProtocol.OPENSOURCERIS, 1);
    SimulatedBoard board = board(spec, CODEBOOK);
    Ran.irsd("board", "probe", spec.port(), "--protocol", "opensourceris", "--count", 1).ok();
    AtomicBoolean struck = new AtomicBoolean();
    switch (fault) {
      case "half-typed" -> board.tamper(replacingOnce("", "!0x12", struck), bytes -> bytes);
      case "lost reply" -> board.tamper(bytes -> bytes, replacingOnce("#OK\n", "", struck));
      default -> board.tamper(replacingOnce("ABAB", "ABBB", struck), bytes -> bytes);
    }
    Ran.irsd(
            "board",
            "set",
            spec.port(),
            "--protocol",
            "opensourceris",
            "--pattern",
            "0x" + "ab".repeat(32))
        .ok();
    assertThat(struck).isTrue();
    assertThat(HexFormat.of().formatHex(board.latchedPattern())).isEqualTo("ab".repeat(32));
  }

  private static UnaryOperator<byte[]> replacingOnce(String from, String to, AtomicBoolean struck) {
    return bytes -> {
      String text = new String(bytes, StandardCharsets.ISO_8859_1);
      return text.contains(from) && !struck.getAndSet(true)
          ? text.replaceFirst(from, to).getBytes(StandardCharsets.ISO_8859_1)
          : bytes;
    };
  }

  /** Two squares of 16 x 16 cells, each of two tiles. */
  private static Codebook codebook(int modes) {
    return new Codebook(
        new SurfaceLayout(32, 16, 4, 1, 0.5),
        1,
        new Random(1).ints(128L * modes, 0, 2).mapToDouble(level -> level / 2.0).toArray());
  }

  private BoardSpec spec(BoardProtocol protocol, int id) {
    return new BoardSpec(
        "b" + id,
        folder + "/port" + id,
        2_000_000,
        OptionalLong.of(id),
        id == 2 ? List.of(3, 2) : List.of(1, 0),
        protocol,
        BoardSpec.Silence.HOLD);
  }

  private SimulatedBoard board(BoardSpec spec, Codebook codebook) throws IOException {
    SimulatedBoard board = SimulatedBoard.start(spec, codebook, modes -> {});
    closer.register(board::close);
    Files.createSymbolicLink(Path.of(spec.port()), board.port());
    return board;
  }

  private Surface open(BoardSpec... boards) {
    Surface surface =
        SerialSurface.open(List.of(boards), new CodebookTable(CODEBOOK), System::nanoTime);
    closer.register(surface::close);
    return surface;
  }

  private static boolean isUp(Surface surface, int board) {
    return surface.boards().get(board).up();
  }

  private static String detail(Surface surface, int board) {
    return surface.boards().get(board).detail();
  }

  private static int[] apply(Surface surface, int... modes) {
    return surface.apply(modes, System.nanoTime() + 30_000_000_000L).tiles().stream()
        .mapToInt(SurfaceState.Tile::mode)
        .toArray();
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(5);
    }
  }
}
