package dev.irsd.sim.board;

import static dev.irsd.bridge.wire.Protocol.ACK;
import static dev.irsd.bridge.wire.Protocol.COMMIT;
import static dev.irsd.bridge.wire.Protocol.NAK;
import static dev.irsd.bridge.wire.Protocol.OPEN;
import static dev.irsd.bridge.wire.Protocol.PATTERN;
import static dev.irsd.bridge.wire.Protocol.PING;
import static dev.irsd.bridge.wire.Protocol.SET;
import static dev.irsd.bridge.wire.Protocol.STAGE;
import static dev.irsd.bridge.wire.Protocol.STATE;
import static dev.irsd.sim.board.BoardUnderTest.BOOT_ID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.wire.Bodies;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Identity;
import dev.irsd.bridge.wire.Opening;
import dev.irsd.bridge.wire.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What docs/serial-protocol.md asks of a board. {@link CoreInCTest} runs it on the firmware. */
@Timeout(120)
class ConformanceTest {
  static final long FINGERPRINT = 0x0123456789abcdefL;
  static final Identity IDENTITY = new Identity(7, FINGERPRINT, 2, 242, 130);

  BoardUnderTest board;
  private long nowMs;

  BoardUnderTest boot(Identity identity) throws IOException {
    return BoardUnderTest.java(identity);
  }

  @BeforeEach
  void bootABoard() throws IOException {
    board = boot(IDENTITY);
  }

  @AfterEach
  void stopIt() {
    board.close();
  }

  @Test
  void answersTheManualsVectors() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("../docs/serial-protocol.md"));
    List<String> replies = new ArrayList<>();
    try (BoardUnderTest fresh = boot(new Identity(7, FINGERPRINT, 2, 242, 0))) {
      for (String line : lines.stream().filter(text -> text.startsWith("> ")).toList()) {
        replies.add("< " + fresh.exchange(0, HexFormat.of().parseHex(line.substring(2))));
      }
    }
    assertThat(replies)
        .hasSize(7)
        .isEqualTo(lines.stream().filter(line -> line.startsWith("< ")).toList());
  }

  @Test
  void actsOnlyInASessionForThisBootBoardAndCodebook() throws IOException {
    refuses(Refusal.NOT_OPEN, SET, 1, modes(1, 1));
    refuses(Refusal.WRONG_VERSION, OPEN, 1, new Opening(2, 7, FINGERPRINT, 0, 0).encode());
    refuses(
        Refusal.WRONG_BOARD, OPEN, 1, new Opening(1, 7 + (1L << 40), FINGERPRINT, 0, 0).encode());
    refuses(Refusal.WRONG_CODEBOOK, OPEN, 1, new Opening(1, 7, 0, 0, 0).encode());
    refuses(Refusal.BAD_MODE, OPEN, 1, new Opening(1, 7, FINGERPRINT, 0, 242).encode());
    open(1, 0);
    refuses(Refusal.UNKNOWN_TYPE, 0x33, 2);
    refuses(Refusal.BAD_LENGTH, SET, 2, modes(1));
    assertThat(board.exchange(0, new Frame(SET, 2, 5, modes(1, 1)).encode()))
        .isEqualTo(reply(NAK, 2, (byte) 2));
    assertThat(board.latches).containsExactly("[0, 0]");
  }

  @Test
  void aRepeatIsAnsweredAgainButAnOldCommandIsNot() throws IOException {
    open(Integer.MAX_VALUE, 0);
    accepts(SET, Integer.MIN_VALUE, modes(1, 2));
    accepts(SET, Integer.MIN_VALUE, modes(1, 2));
    refuses(Refusal.STALE, SET, Integer.MIN_VALUE, modes(3, 3));
    refuses(Refusal.STALE, SET, Integer.MAX_VALUE, modes(3, 3));
    assertThat(board.latches).containsExactly("[0, 0]", "[1, 2]");
  }

  @Test
  void commitsOnlyWhatItIsToldByName() throws IOException {
    open(1, 0);
    accepts(STAGE, 2, modes(1, 1));
    accepts(STAGE, 3, modes(2, 2));
    refuses(Refusal.NOT_STAGED, COMMIT, 4, Bodies.ofU32(2));
    assertThat(board.latches).hasSize(1);
    accepts(COMMIT, 5, Bodies.ofU32(3));
    refuses(Refusal.NOT_STAGED, COMMIT, 6, Bodies.ofU32(3));
    assertThat(board.latches).containsExactly("[0, 0]", "[2, 2]");
  }

  @Test
  void latchesARawPatternOnlyWhenItIsWhole() throws IOException {
    open(1, 0);
    accepts(PATTERN, 2, HexFormat.of().parseHex("0000" + "a5".repeat(128)));
    refuses(Refusal.NOT_STAGED, COMMIT, 3, Bodies.ofU32(2));
    refuses(Refusal.BAD_OFFSET, PATTERN, 3, HexFormat.of().parseHex("8100" + "00"));
    refuses(Refusal.BAD_OFFSET, PATTERN, 3, HexFormat.of().parseHex("8000" + "000102"));
    accepts(PATTERN, 3, HexFormat.of().parseHex("8000" + "0001"));
    accepts(COMMIT, 4, Bodies.ofU32(3));
    assertThat(board.latches).containsExactly("[0, 0]", "a5".repeat(128) + "0001");
    assertThat(send(PING, 5)).isEqualTo(reply(STATE, 5, modes(0xffff, 0xffff)));
  }

  @Test
  void goesToItsSafeModeWhenTheHostFallsSilentEvenWhereTheClockWraps() throws IOException {
    nowMs = (1L << 32) - 100;
    open(1, 500);
    assertThat(board.exchange(nowMs + 499, new byte[0])).isEmpty();
    assertThat(board.exchange(nowMs + 500, new byte[0])).isNotEmpty();
    assertThat(board.latches).containsExactly("[0, 0]", "[9, 9]");
    refuses(Refusal.NOT_OPEN, SET, 2, modes(1, 1));
  }

  @Test
  void ignoresEveryFlippedBitAndFindsTheNextFrame() throws IOException {
    open(1, 0);
    byte[] wire = new Frame(SET, 2, BOOT_ID, modes(5, 6)).encode();
    for (int bit = 8; bit < 8 * (wire.length - 1); bit++) {
      byte[] damaged = wire.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(board.exchange(0, damaged)).isEmpty();
    }
    assertThat(send(ACK, 2)).isEmpty();
    assertThat(board.exchange(1_000_000, "AT\r\n".repeat(100).getBytes(StandardCharsets.UTF_8)))
        .isEmpty();
    accepts(SET, 2, modes(5, 6));
    assertThat(board.latches).containsExactly("[0, 0]", "[5, 6]");
  }

  private void open(int sequence, int silenceMs) throws IOException {
    assertThat(send(OPEN, sequence, new Opening(1, 7, FINGERPRINT, silenceMs, 9).encode()))
        .isEqualTo(reply(STATE, sequence, modes(0, 0)));
  }

  private void accepts(int type, int sequence, byte... body) throws IOException {
    assertThat(send(type, sequence, body)).isEqualTo(reply(ACK, sequence));
  }

  private void refuses(Refusal reason, int type, int sequence, byte... body) throws IOException {
    assertThat(send(type, sequence, body))
        .as(reason.name())
        .isEqualTo(reply(NAK, sequence, (byte) reason.code()));
  }

  private String send(int type, int sequence, byte... body) throws IOException {
    return board.exchange(nowMs, new Frame(type, sequence, BOOT_ID, body).encode());
  }

  private static String reply(int type, int sequence, byte... body) {
    return BoardUnderTest.hex(new Frame(type, sequence, BOOT_ID, body));
  }

  static byte[] modes(int... modes) {
    return Bodies.ofModes(modes);
  }
}
