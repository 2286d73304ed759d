package dev.irsd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.model.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EveryCellConfigTest {
  private static final String BOARD =
      "\n[[board]]\nport = 'p'\nflashed = {tiles_across = 2, tiles_down = 1, steps_x = 1}";

  @Test
  void theShortFormIsTheLongOneAndReadsBack() {
    DaemonConfig brief =
        parse("surface = {columns = 64, rows = 64, every_cell = true}\ncodebook.phase_bits = 2");
    assertThat(brief)
        .isEqualTo(
            parse(
                "surface = {columns = 64, rows = 64, tiles_across = 64, tiles_down = 64}\n"
                    + "codebook = {steps_x = 1, steps_y = 1, wavefront_phases = 4, phase_bits = 2}"))
        .isEqualTo(ConfigFile.parse("again", ConfigFile.render(brief)));
  }

  @Test
  void theBitsFollowTheStatesOrAreOne() {
    assertThat(parse("surface.every_cell = true").codebook().modes()).isEqualTo(2);
    String states = "states = [[0, 0], [0, 80], [-1, 170], [0, 260]]";
    assertThat(parse("surface = {every_cell = true, " + states + "}").codebook().modes())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "surface.tiles_across = 3|surface.tiles_across: has no effect beside every_cell",
        "codebook.steps_x = 3|codebook.steps_x: has no effect beside every_cell",
        "codebook.phase_bits = 0|codebook.phase_bits: must be from 1 to 3",
        "surface.columns = 206|surface.every_cell: takes at most 4096 cells, not 4120"
      })
  void whatContradictsItIsRefused(String line, String message) {
    assertThatThrownBy(() -> parse("surface.every_cell = true\n" + line))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private static DaemonConfig parse(String text) {
    return ConfigFile.parse("config", text + BOARD);
  }
}
