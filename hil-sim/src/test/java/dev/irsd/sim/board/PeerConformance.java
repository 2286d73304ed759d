package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.wire.Bodies;
import dev.irsd.bridge.wire.Frame;
import dev.irsd.bridge.wire.Opening;
import dev.irsd.bridge.wire.Protocol;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The suite for a board in another language, which must also answer as the Java board does. */
abstract class PeerConformance extends ConformanceTest {
  @Test
  void agreesWithTheJavaBoardOnRandomTraffic() throws IOException {
    Random random = new Random(1);
    LineNoise noise = new LineNoise(0.1, 2);
    BoardUnderTest java = BoardUnderTest.java(IDENTITY);
    for (int step = 1; step < 20_000; step++) {
      int type = 1 + random.nextInt(7);
      byte[] body =
          switch (random.nextInt(20) == 0 ? random.nextInt(8) : type) {
            case Protocol.OPEN -> new Opening(1, 7, FINGERPRINT, 3 * random.nextInt(2), 4).encode();
            case Protocol.SET, Protocol.STAGE -> modes(random.nextInt(250), random.nextInt(250));
            case Protocol.COMMIT -> Bodies.ofU32(step - 1 - random.nextInt(2));
            case Protocol.PATTERN -> Arrays.copyOf(modes(65 * random.nextInt(2), step), 2 + 65);
            default -> new byte[0];
          };
      byte[] wire =
          noise.apply(
              new Frame(type, step - random.nextInt(10) / 8, BoardUnderTest.BOOT_ID, body)
                  .encode());
      assertThat(board.exchange(step, wire))
          .as("step " + step)
          .isEqualTo(java.exchange(step, wire));
    }
    assertThat(board.latches)
        .isEqualTo(java.latches)
        .hasSizeGreaterThan(1000)
        .anyMatch(latch -> !latch.startsWith("["));
  }
}
