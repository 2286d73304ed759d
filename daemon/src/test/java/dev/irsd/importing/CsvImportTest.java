package dev.irsd.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.model.Channels;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvImportTest {
  private static final CsvImport PLAIN =
      new CsvImport(Map.of(), List.of(), null, List.of(), Map.of());

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tile,mode,re,im\ndirect,,0.1,0\n0,0,0,1\n0,1,-10,0\n",
        "\uFEFFMy run\r\n\r\nMODE;Tile;S21 (dB);S21 (deg);rx_deg\r\n2;1;20,0;180;5\r\n1;1;0;90;5\r\n;;-20;0;5\r\n",
        ",mode,magnitude,phase_rad\n0,direct,0.1,0\n1,5,1,1.5707963267948966\n2,7,10,3.141592653589793\n"
      })
  void everyFormGivesTheSameChannels(String text) throws IOException {
    Channels channels = read(PLAIN, text).get(0).channels();
    assertThat(channels.direct()).containsExactly(new double[] {0.1, 0}, within(1e-12));
    assertThat(channels.reflected()).containsExactly(new double[] {0, 1, -10, 0}, within(1e-12));
  }

  @Test
  void otherColumnsSplitOrFilterTheRows() throws IOException {
    String text = "pol,deg,who,mode,a,b\nV,0,x,1,1,0\nV,3,x,1,2,0\nH,0,x,1,3,0\nH,3,x,1,4,0\n";
    List<Imported> problems =
        read(
            new CsvImport(
                Map.of(Axis.RECEIVER, "who"),
                List.of("a", "b"),
                Units.RE_IM,
                List.of("deg"),
                Map.of("pol", "h")),
            text);
    assertThat(problems).extracting(Imported::label).containsExactly("deg=0", "deg=3");
    assertThat(problems.get(1).receiverIds()).containsExactly("x");
    assertThat(problems.get(1).channels().reflected()).containsExactly(4, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pol,mode,re,im\\nV,0,1,0\\nH,0,1,0|[pol (2 values)] stand for?",
        "mode,gain,phase\\n0,1,0|in which units?",
        "mode,S11_dB,S11_deg,S21_dB,S21_deg\\n0,1,0,1,0|which of the columns",
        "mode,rx_deg,level_dB\\n0,1,0|which of the columns",
        "tile,mode,re,im\\n0,0,1,0\\n1,1,1,0|no row has [receiver, tile, mode, antenna] = [0, 0, 1, 0]",
        "mode,re,im\\n0,#N/A,0|c:2: re: must be a number",
        "mode,re,im\\n0,1,5,2,5|c:2: has 5 cells",
        "0,1,0|has no header"
      })
  void itAsksOrNamesTheFault(String text, String message) {
    assertThatThrownBy(() -> read(PLAIN, text.replace("\\n", "\n")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private List<Imported> read(CsvImport options, String text) throws IOException {
    return options.read(Files.writeString(folder.resolve("c"), text), note -> {});
  }
}
