package dev.irsd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.bridge.driver.DriverSettings;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardSettingsTest {
  private static final String SURFACE =
      """
      surface = { columns = 32, rows = 16, tiles_across = 4, tiles_down = 1 }
      codebook = { steps_x = 2, steps_y = 2, wavefront_phases = 2, phase_bits = 1 }
      """;
  private static final String BOARD = "[[board]]\nprotocol = 'openris'\nport = 'tcp://ris:13591'\n";

  @Test
  void settingsAndTheSettlingTimeSurviveRendering() {
    DaemonConfig config =
        parse(
            BOARD
                + "settle_ms = 2.5\nsettings = { Polarisation = 'FIRST', other_bit = 1, tile_numbers = [3, 1] }");
    String text = ConfigFile.render(config);
    assertThat(config.boards().get(0).settleNs()).isEqualTo(2_500_000);
    assertThat(config.boards().get(0).settings()).isNotEqualTo(DriverSettings.DEFAULTS);
    assertThat(text)
        .contains("polarisation = \"first\"", "other_bit = 1", "order = \"columns\"", "[3, 1]");
    assertThat(ConfigFile.parse("again", text).boards()).isEqualTo(config.boards());
  }

  @Test
  void defaultsSurviveRenderingAndTheExampleIsSound() {
    DaemonConfig config = parse(BOARD);
    assertThat(ConfigFile.parse("again", ConfigFile.render(config)).boards())
        .isEqualTo(config.boards());
    assertThat(ConfigFile.read(Path.of("../deploy/openris.example.toml")).boards()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          settle_ms = -1 | settle_ms: must be from 0 to 2000
          settle_ms = nan | settle_ms
          id = 7 | an OpenRIS gives none
          safe_mode = 0 | is not something that an OpenRIS can do
          settings = { polarization = "first" } | polarisation
          settings = { order = "diagonal" } | settings.order
          settings = { other_bit = 2 } | settings.other_bit: must be from 0 to 1
          settings = { other_bit = 1, polarisation = "both" } | no other bit
          settings = { tile_numbers = [0, 1] } | tile_numbers[0]: must be from 1 to 3
          settings = { tile_numbers = [1, 1] } | 2 different tile numbers
          settings = { tile_numbers = [1] } | 2 different tile numbers
          tiles = [0, 2] | must fill one to three squares
          """)
  void aFaultIsNamed(String line, String words) {
    assertRefused(BOARD + line, words);
  }

  @Test
  void aSettingBelongsToItsDriver() {
    assertRefused(
        "[[board]]\nport = '/dev/a'\nsettings = { order = 'rows' }",
        "settings.order: means nothing for");
  }

  @Test
  void aServerNeedsAnAddressOfItsOwn() {
    assertRefused(BOARD.replace("tcp://ris:13591", "/dev/a"), "must be tcp://HOST:PORT");
    assertRefused(
        BOARD + "tiles = [0, 1]\n" + BOARD.replace("//ris", "//RIS") + "tiles = [2, 3]",
        "\"board0\", but an OpenRIS takes one client at a time");
  }

  private static void assertRefused(String boards, String words) {
    assertThatThrownBy(() -> parse(boards))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("lab.toml")
        .hasMessageContaining(words);
  }

  private static DaemonConfig parse(String boards) {
    return ConfigFile.parse("lab.toml", SURFACE + boards);
  }
}
