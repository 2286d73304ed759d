package dev.irsd.bridge.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrameTest {
  @Test
  void everyFrameComesBackWholeAndNoneWithAFlippedBit() {
    Random random = new Random(1);
    FrameDecoder decoder = new FrameDecoder();
    for (int run = 0; run < 2000; run++) {
      byte[] body = new byte[random.nextInt(180)];
      for (int i = 0; i < body.length; i++) {
        body[i] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
      }
      Frame frame = new Frame(random.nextInt(256), random.nextInt(), random.nextInt(), body);
      byte[] wire = frame.encode();
      assertThat(decode(decoder, wire)).extracting(Frame::encode).containsExactly(wire);

      int at = random.nextInt(1, wire.length - 1);
      wire[at] = (byte) (wire[at] ^ (1 << random.nextInt(8)));
      assertThat(decode(decoder, wire)).isEmpty();
    }
    assertThat(decoder.damagedFrames()).isGreaterThanOrEqualTo(2000);
  }

  private static List<Frame> decode(FrameDecoder decoder, byte[] wire) {
    return IntStream.range(0, wire.length)
        .mapToObj(i -> decoder.accept(wire[i]))
        .filter(Objects::nonNull)
        .toList();
  }
}
