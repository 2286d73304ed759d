package dev.irsd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.CellState;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellKeysTest {
  private static final Path EXAMPLE = Path.of("../deploy/opensourceris.example.toml");

  @Test
  void realCellsReadBackEqual() {
    DaemonConfig config = ConfigFile.read(EXAMPLE);
    assertThat(config.surface().layout().cellSize()).isEqualTo(new CellSize.Physical(5.3, 20, 13));
    assertThat(config.surface().layout().states().levels())
        .containsExactly(new CellState(-2.4, -82), new CellState(-2.7, 27));
    assertThat(ConfigFile.parse("rendered", ConfigFile.render(config))).isEqualTo(config);
  }

  @Test
  void otherStatesNeedARestartButNoNewFirmware() throws IOException {
    DaemonConfig config = ConfigFile.read(EXAMPLE);
    DaemonConfig changed =
        ConfigFile.parse("changed", Files.readString(EXAMPLE).replace("-82", "-60"));
    assertThat(config.tablesThatNeedARestart(changed)).containsExactly("[surface] or [codebook]");
    assertThat(changed.codebook().fingerprint()).isEqualTo(config.codebook().fingerprint());
  }

  @Test
  void aCodebookFileTakesTheSurfacesStates() {
    Codebook stored = new CodebookDesign(2, 2, 2, 1).generate(SurfaceLayout.PAPER);
    String text = "[codebook]\nfile = 'c.json'\n[[board]]\nport = 'p'\n[surface]\nstates = ";
    assertThat(ConfigFile.parse("c", text + "[[-1, 5], [-2, 99]]", stored).codebook().state(0, 0))
        .isEqualTo(new CellState(-1, 5));
    assertThatThrownBy(() -> ConfigFile.parse("c", text + "[[0,0],[0,1],[0,2],[0,3]]", stored))
        .hasMessageContaining("surface.states: there are 4, which needs phase_bits = 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          states = [[0, 0], [0, 180]] | states: there are 2, which needs phase_bits = 1, but the codebook has 0
          states = [] | states: must list 2, 4 or 8 states
          states = [[0, 0], [0, 90], [0, 180]] | states: must list 2, 4 or 8 states
          states = [0, 180] | states[0]: must be a list
          states = [[0, 0], [180]] | states[1]: must be two numbers
          states = [[0, 0], [0, "on"]] | states[1][1]: must be a number
          states = [[0, 0], [180, 0]] | states[1]: gain_db must be from -100 to 30
          states = [[0, nan], [0, 0]] | states[0]: phase_deg must be from
          states = [[-1, 0], [-1, 360]] | states: are all alike
          frequency_ghz = 5.3; cell_width_mm = 20 | cell_height_mm: is missing
          frequency_ghz = 5.3; cell_side_wavelengths = 0.5 | cell_side_wavelengths: give either
          frequency_ghz = 5.3e9; cell_width_mm = 20; cell_height_mm = 13 | frequency_ghz: must be from
          frequency_ghz = 5.3; cell_width_mm = 0.02; cell_height_mm = 13 | cell_width_mm: must be from 0.01 to 10 wavelengths
          """)
  void aBadValueIsNamed(String keys, String message) {
    String text = "[[board]]\nport = 'p'\n[surface]\n" + keys.replace("; ", "\n");
    assertThatThrownBy(() -> ConfigFile.parse("c.toml", text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("surface." + message);
  }
}
