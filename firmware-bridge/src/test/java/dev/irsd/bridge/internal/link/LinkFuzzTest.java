package dev.irsd.bridge.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FakeTable;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardLink;
import dev.irsd.bridge.driver.LinkTraits;
import dev.irsd.bridge.internal.irsd.BoardLogic;
import dev.irsd.bridge.internal.irsd.NativeDriver;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.FrameDecoder;
import dev.irsd.bridge.wire.Identity;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A target for Jazzer, and a quick seeded run of it. docs/hardware.md has Jazzer's command. */
public class LinkFuzzTest {
  private static final ModeTable TABLE = new FakeTable(300);
  private static final BoardSpec SPEC =
      new BoardSpec("b", "p", 1_000_000, OptionalLong.empty(), List.of(0, 1));
  private static long latches;

  /**
   * Host and board talk, and the input's records "kind, length, bytes" meddle with what they say.
   */
  public static void fuzzerTestOneInput(byte[] input) {
    BoardLogic board =
        new BoardLogic(
            new Identity(1, TABLE.fingerprint(), 2, 300, 9),
            1,
            (modes, raw) -> {
              latches++;
              assertThat(Arrays.stream(modes).allMatch(mode -> mode < 300 || raw.length == 9))
                  .isTrue();
            });
    BoardDriver driver = new NativeDriver();
    LinkTraits traits = driver.traits(SPEC, TABLE);
    LinkSupervisor host =
        new LinkSupervisor(SPEC, traits, new LinkHealth(SPEC, traits, LinkHealth.LOG));
    host.connect(driver.link(SPEC, TABLE, host, 0), 0);
    ByteBuffer records = ByteBuffer.wrap(input);
    for (long nowNs = 0; records.remaining() >= 2; nowNs += 50_000_000) {
      int kind = Byte.toUnsignedInt(records.get());
      byte[] bytes = new byte[Math.min(Byte.toUnsignedInt(records.get()), records.remaining())];
      records.get(bytes);
      host.tick(nowNs);
      host.begin(
          List.of(BoardLink.Step.values()).get(1 + kind / 64),
          new int[] {kind, bytes.length},
          nowNs);
      Frame command = decode(host.due(nowNs));
      Frame reply =
          command == null
              ? null
              : board.receive(
                  kind % 4 == 1 ? forged(command, kind, bytes) : command, nowNs / 1_000_000);
      byte[] heard =
          kind % 4 == 0 || reply == null
              ? bytes
              : (kind % 4 == 2 ? forged(reply, kind, bytes) : reply).encode();
      host.receive(heard, heard.length, nowNs);
      host.release();
      assertThat(Arrays.stream(host.modes()).allMatch(mode -> mode >= -1 && mode < 300)).isTrue();
    }
  }

  @Test
  void seededInputsBreakNothing() {
    Random random = new Random(1);
    for (int run = 0; run < 5000; run++) {
      byte[] input = new byte[600];
      random.nextBytes(input);
      for (int at = 1; at < input.length; at += 2 + input[at]) {
        input[at] = (byte) random.nextInt(random.nextBoolean() ? 6 : 40);
      }
      fuzzerTestOneInput(input);
    }
    assertThat(latches).as("gets past the handshake").isGreaterThan(7000);
  }

  private static Frame decode(LinkSupervisor.Write write) {
    FrameDecoder decoder = new FrameDecoder();
    Frame last = null;
    for (byte next : write == null ? new byte[0] : write.bytes().array()) {
      last = decoder.accept(next);
    }
    return last;
  }

  private static Frame forged(Frame real, int kind, byte[] body) {
    return new Frame(
        (real.type() & 0x80) | (kind / 4 % 8),
        real.sequence(),
        real.bootId(),
        Arrays.copyOf(body, Math.min(body.length, 179)));
  }
}
