package dev.irsd.bridge.internal.openris;

import static dev.irsd.bridge.internal.openris.Fixtures.CLEAR_LINE;
import static dev.irsd.bridge.internal.openris.Fixtures.bytes;
import static dev.irsd.bridge.internal.openris.Fixtures.request;
import static dev.irsd.bridge.internal.openris.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.driver.DriverSettings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OpenRisEmulatorTest {
  /** As the third line, it sets row 1 of column 2, which is mode 10 of the top left tile. */
  private static final String LINE = "0 0 ".repeat(14) + "0 1 0 0";

  private static final String GOOD = request("01", 2, LINE);

  private final List<int[]> latched = new ArrayList<>();
  private final OpenRisEmulator server =
      new OpenRisEmulator(
          Fixtures.board(3, DriverSettings.DEFAULTS),
          Fixtures.TABLE,
          (modes, raw) -> latched.add(modes));

  @ParameterizedTest
  @CsvSource({"01, 0", "02, 4", "03, 8", "00, 8"})
  void aGoodRequestLatchesItsTile(String number, int tile) {
    int[] expected = new int[12];
    expected[tile] = 10;
    assertThat(read(request(number, 2, LINE))).isEqualTo("a");
    assertThat(latched).containsExactly(expected);
  }

  @Test
  void aSplitRequestIsLostAndTheConnectionStays() {
    assertThat(read(GOOD.substring(0, 600)) + read(GOOD.substring(600))).isEmpty();
    assertThat(latched).isEmpty();
    assertThat(read(GOOD)).isEqualTo("a");
  }

  @Test
  void tooFewNumbersCostTheConnection() {
    assertThat(read(request("01", 0, CLEAR_LINE.replaceFirst(" ", "0")))).isEqualTo("b");
    assertThat(server.hangsUp()).isTrue();
    server.connected();
    assertThat(read(GOOD)).isEqualTo("a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"040", "01x", "0;0"})
  void aNonNumberOrAHighTileEndsTheServer(String start) {
    assertThat(read(start + GOOD.substring(3))).isEmpty();
    assertExited();
  }

  @Test
  void aResetEndsTheServer() {
    server.connectionReset();
    assertExited();
  }

  private void assertExited() {
    server.connected();
    assertThat(server.hangsUp()).isTrue();
    assertThat(read(GOOD)).isEmpty();
    assertThat(latched).isEmpty();
    server.reset(0);
    assertThat(read(GOOD)).isEqualTo("a");
  }

  private String read(String text) {
    return text(server.accept(bytes(text), text.length(), 0));
  }
}
