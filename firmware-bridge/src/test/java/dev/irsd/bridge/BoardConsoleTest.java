package dev.irsd.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(30)
class BoardConsoleTest {
  @ParameterizedTest
  @EnumSource
  void setsARawPatternAndDescribesTheBoard(BoardProtocol protocol) throws IOException {
    EmulatedPort port = new EmulatedPort(EmulatedPort.spec(protocol, 12), new FakeTable(8));
    port.nowNs = 1000 * EmulatedPort.MS;
    port.read(new byte[512]);
    try (BoardConsole console = protocol.driver().console(port, 100_000_000)) {
      byte[] pattern = new byte[console.patternBytes()];
      new Random(1).nextBytes(pattern);
      console.setPattern(pattern);

      assertThat(port.pattern).hasSize(32).isEqualTo(pattern);
      assertThat(console.describe()).containsValue("12");
      assertThatThrownBy(() -> console.setModes(8, 0, 0, 0))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
