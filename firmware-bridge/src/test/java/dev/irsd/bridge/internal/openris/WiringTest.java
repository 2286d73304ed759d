package dev.irsd.bridge.internal.openris;

import static dev.irsd.bridge.internal.openris.Fixtures.request;
import static dev.irsd.bridge.internal.openris.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.irsd.bridge.driver.DriverSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected requests are worked out from the protocol's description, not by the driver. */
class WiringTest {
  /** The cell in the second row from the top, and the third column from the left. */
  private static byte[] oneCell() {
    byte[] pattern = new byte[32];
    pattern[2] = 0x20;
    return pattern;
  }

  @ParameterizedTest
  @CsvSource({
    "top_left,     rows,    1,  0 0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0",
    "top_right,    rows,    1,  0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0 0 0 0",
    "bottom_left,  rows,    14, 0 0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0",
    "top_left,     columns, 2,  0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0",
    "bottom_left,  columns, 2,  0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0 0",
    "bottom_right, columns, 13, 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0 0"
  })
  void theCornerAndTheOrderPlaceACell(String corner, String order, int index, String line) {
    Wiring wiring =
        new Wiring(
            DriverSettings.DEFAULTS.with(Wiring.FIRST_CORNER, corner).with(Wiring.ORDER, order));
    assertThat(text(wiring.request(2, oneCell())))
        .hasSize(1025)
        .isEqualTo(request("02", index, line));
  }

  @Test
  void theDefaultsAreThoseOfTheBoardsExampleClient() {
    assertThat(text(new Wiring(DriverSettings.DEFAULTS).request(1, oneCell())))
        .isEqualTo(request("01", 2, "0 0 ".repeat(14) + "0 1 0 0"));
  }

  @ParameterizedTest
  @CsvSource({
    "second, 0, 0 1 0 0",
    "second, 1, 1 1 1 0",
    "first, 0, 1 0 0 0",
    "first, 1, 1 1 0 1",
    "both, 0, 1 1 0 0"
  })
  void thePolarisationChoosesTheBit(String polarisation, int otherBit, String setThenClear) {
    Wiring wiring =
        new Wiring(
            DriverSettings.DEFAULTS
                .with(Wiring.POLARISATION, polarisation)
                .with(Wiring.OTHER_BIT, otherBit));
    assertThat(text(wiring.request(3, oneCell())).split(";", -1)[2]).endsWith(setThenClear);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4})
  void noRequestNamesATileThatTheServerLacks(int number) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Wiring(DriverSettings.DEFAULTS).request(number, oneCell()));
  }
}
