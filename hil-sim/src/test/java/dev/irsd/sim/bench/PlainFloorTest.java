package dev.irsd.sim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PlainFloorTest {
  @Test
  void isAbsentWithoutACompiler() throws IOException {
    assertThat(PlainFloor.buildWith("no-such-compiler")).isEmpty();
  }

  @Test
  void aCompilerThatFailsIsAFault() {
    assertThatIOException()
        .isThrownBy(() -> PlainFloor.buildWith("false"))
        .withMessageContaining("false ended with the code 1");
  }

  @Test
  @Tag("peers")
  void answersEverySlotAndNeverBeforeTheWireTime() throws IOException {
    try (PlainFloor floor = PlainFloor.buildWith("cc").orElseThrow()) {
      long[] latenciesNs = floor.play(new PlainFloor.Traffic(6000, 600, 3, 100_000), 20, 1_000_000);

      // A command of 22 bytes and a reply of 16, at 100 us each.
      assertThat(LongStream.of(latenciesNs)).hasSize(20).allMatch(ns -> ns >= 3_800_000);
    }
  }
}
