package dev.irsd.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.config.ConfigFile;
import dev.irsd.config.DaemonConfig;
import dev.irsd.model.InvalidInputException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodebookFilesTest {
  private static final SurfaceLayout TILE = new SurfaceLayout(4, 2, 1, 1, 0.5);
  private static final Codebook KEPT =
      CodebookFile.read(Path.of("src/test/resources/dev/irsd/files/codebook-version-1.json"));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void aSavedCodebookReadsBackEqual(int bits) {
    Codebook codebook = new CodebookDesign(7, 3, 2, bits).generate(TILE);
    assertThat(CodebookFile.parse("c", CodebookFile.render(codebook))).isEqualTo(codebook);
  }

  @Test
  void anEditedCodebookIsCaughtByItsFingerprint() {
    assertThatThrownBy(
            () ->
                CodebookFile.parse(
                    "c", CodebookFile.render(KEPT).replace("[1,0,0,0,", "[1,0,0,1,")))
        .hasMessageContaining("c: fingerprint: the phases give");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "81\n3c\n",
        "\uFEFF# mine\r\n!0x81\r\n\r\n#0X3C",
        "1,0,0,0,0,0,0,1\n0,0,1,1,1,1,0,0\n",
        "a;b;c;d\n1;0;0;0\n0;0;0;1,0\n;;;\n0;0;1;1\n1;1;0;0\n",
        "1 0 0 0\n0 0 0 1\n\n0 0 1 1\n1 1 0 0",
        "id,name,HEX\n1,\"ends, both\",0x81\n2,middle,3C\n",
        "{\"PATTERNS\": [{\"ID\": \"1\", \"DESC\": \"ab\", \"HEX\": \"0x81\"}, {\"ID\": 2, \"hex\": \"3c\"}]}",
        "[[[1,0,0,0],[0,0,0,1]], [0,0,1,1,1,1,0,0]]"
      })
  void everyFormOfTwoPatternsGivesTheKeptCodebook(String text) throws IOException {
    assertThat(imported(text)).isEqualTo(KEPT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "81\\n3c1|p:2: has 3 hex digits",
        "81\\n\\nzz|p:3: \"zz\" is not hex",
        "1,0,2,0|p:1: cell 2 must be a level from 0 to 1",
        "1,0,0,0|ends in the middle",
        "1,0,0,0\\n#N/A,0,0,1|p:2: cell 4 must be a level",
        "1;0;0;0\\n#DIV/0!;0;0;1|p:2: cell 4 must be a level",
        "81\\n#REF!|p:2: \"#REF!\" is not hex",
        "1,0,0|p:1: has 3 values",
        "[{\"hex\": 81}]|must be hex in quotes",
        "{}|holds no pattern"
      })
  void faultsHaveTheirPlace(String text, String message) {
    assertThatThrownBy(() -> imported(text.replace("\\n", "\n")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aConfigFindsItsCodebookBesideIt() throws IOException {
    Files.writeString(folder.resolve("own.json"), CodebookFile.render(KEPT));
    String text =
        "[codebook]\nfile = 'own.json'\n[[board]]\nport = 'p'\n[surface]\nrows = 2\ncolumns = ";
    DaemonConfig config = ConfigFile.read(Files.writeString(folder.resolve("c.toml"), text + 12));
    assertThat(config.codebook().fingerprint()).isEqualTo(KEPT.fingerprint());
    assertThat(ConfigFile.parse("elsewhere", ConfigFile.render(config))).isEqualTo(config);
    assertThatThrownBy(() -> ConfigFile.read(Files.writeString(folder.resolve("c.toml"), text + 9)))
        .hasMessageContaining("c.toml:2: codebook.file: is for tiles of 4 x 2");
  }

  @Test
  void aFlatModesBeamIsBrightestAtBroadside() {
    BufferedImage picture =
        ModePicture.draw(CodebookDesign.PAPER.generate(SurfaceLayout.PAPER), 120);
    assertThat((picture.getRGB(700, 280) >> 8) & 0xff).isGreaterThan(240);
    assertThat((picture.getRGB(760, 340) >> 8) & 0xff).isLessThan(60);
  }

  private Codebook imported(String text) throws IOException {
    return PatternImport.read(Files.writeString(folder.resolve("p"), text), TILE, 1);
  }
}
