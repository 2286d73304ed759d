package dev.irsd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.bridge.FlashedLayout;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.CodebookFile;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoardCellsTest {
  private static final String EVERY_CELL =
      """
      [surface]
      columns = 6
      rows = 2
      tiles_across = 6
      tiles_down = 2
      [codebook]
      steps_x = 1
      steps_y = 1
      wavefront_phases = 4
      phase_bits = 2
      """;

  @Test
  void flashedTilesAndAreasSayWhichCellsABoardDrives() {
    DaemonConfig config =
        parse(
            """
            [[board]]
            port = "a"
            safe_mode = 200
            flashed = { tiles_across = 3, tiles_down = 1, tiles = [2, 0] }
            [[board]]
            port = "b"
            area = [2, 0, 2, 2]
            """);
    Codebook flashed =
        new CodebookDesign(11, 11, 2, 2).generate(new SurfaceLayout(6, 2, 3, 1, 0.5));

    assertThat(config.boards().get(0).tiles()).containsExactly(0, 1, 4, 5, 6, 7, 10, 11);
    assertThat(config.boards().get(0).flashed())
        .contains(new FlashedLayout(2, 2, 3, 1, List.of(2, 0), flashed.fingerprint(), 242));
    assertThat(config.boards().get(1).tiles()).containsExactly(2, 3, 8, 9);
    assertThat(ConfigFile.parse("again", ConfigFile.render(config))).isEqualTo(config);
  }

  @Test
  void aCodebookFileGivesTheFingerprint(@TempDir Path folder) throws IOException {
    Codebook flashed = new CodebookDesign(3, 1, 2, 2).generate(new SurfaceLayout(3, 2, 1, 1, 0.5));
    Path file = Files.writeString(folder.resolve("c.json"), CodebookFile.render(flashed));
    String board =
        "[[board]]\nport = 'a'\nflashed = { tiles_down = 1, file = '" + file + "', tiles_across = ";

    assertThat(parse(board + "2 }").boards().get(0).flashed().orElseThrow().fingerprint())
        .isEqualTo(flashed.fingerprint());
    assertThatThrownBy(() -> parse(board + "3 }"))
        .hasMessageContaining("is for tiles of 3 x 2 cells");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          area = [0, 0, 7, 2] | area: reaches past the surface's 6 x 2 cells
          area = [0, 0, 6] | area: must be [first column
          area = [0, 0, 6, 2]; tiles = [0] | tiles: has no effect beside
          area = [0, 0, 6, 1] | no board drives tile 6
          flashed = { tiles_across = 3 } | tiles_down: is missing
          flashed = { tiles_across = 4, tiles_down = 1 } | 4 equal tiles do not fit 6 columns
          flashed = { tiles_across = 3, tiles_down = 1, tiles = [0, 0] } | different tiles
          flashed = { tiles_across = 3, tiles_down = 1, fingerprint = "12", modes = 2 } | must be 16 hex digits
          flashed = { tiles_across = 3, tiles_down = 1, modes = 2 } | modes: needs a fingerprint
          flashed = { tiles_across = 3, tiles_down = 1 }; tiles = [0] | has no effect beside flashed
          flashed = { tiles_across = 3, tiles_down = 1 }; protocol = "opensourceris" | means nothing for an OpenSourceRIS
          """)
  void aFaultNamesItsKeyAndCause(String keys, String said) {
    assertThatThrownBy(() -> parse("[[board]]\nport = 'a'\n" + keys.replace(';', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(said);
  }

  private static DaemonConfig parse(String boards) {
    return ConfigFile.parse("test", EVERY_CELL + boards);
  }
}
