package dev.irsd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.files.TomlFile;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.model.CsiError;
import dev.irsd.model.InvalidInputException;
import dev.irsd.solver.Preselection;
import dev.irsd.solver.Preselection.Criterion;
import dev.irsd.solver.SolverOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
  private static final Path SAMPLE = Path.of("src/test/resources/dev/irsd/config/version-1.toml");
  private static final String BOARD = "[[board]]\nport = '/dev/ttyUSB0'\n";
  private static final DaemonConfig DEFAULTS =
      DaemonConfig.of(
          SurfaceConfig.PAPER,
          List.of(
              new BoardSpec(
                  "board0", "/dev/ttyUSB0", 1_000_000, OptionalLong.empty(), List.of(0, 1, 2))));

  @Test
  void twoLinesAreAConfig() {
    assertThat(parse(BOARD)).isEqualTo(DEFAULTS);
    assertThat(DEFAULTS.network().grpc()).isEqualTo(new GrpcConfig("127.0.0.1", 50051));
    assertThat(DEFAULTS.slot())
        .isEqualTo(new SlotConfig(10_000_000, 2_000_000, 90, true, CsiError.Defaults.PERFECT));
    assertThat(DEFAULTS.codebook().modes()).isEqualTo(242);
  }

  @Test
  void theExampleShowsTheDefaults() {
    assertThat(ConfigFile.read(Path.of("../deploy/irsd.example.toml"))).isEqualTo(DEFAULTS);
  }

  @Test
  void opensTheKeptSample() {
    Preselection preselection = new Preselection(Criterion.WEIGHTED, 0, 2.5e-7, 2);
    DaemonConfig expected =
        new DaemonConfig(
            new NetworkConfig(
                new GrpcConfig("::1", 6000), NetworkConfig.DEFAULT.http(), AccessConfig.NONE),
            new SlotConfig(2_500_000, 300_000, 43, false, CsiError.Defaults.PERFECT),
            new SolverConfig("exhaustive", SolverOptions.DEFAULT.withPreselection(preselection)),
            new SurfaceConfig(new SurfaceLayout(16, 8, 2, 2, 0.25), new CodebookDesign(5, 3, 4, 2)),
            List.of(
                new BoardSpec(
                    "top", "/dev/ttyUSB0", 115200, OptionalLong.of(0xCAFE0001L), List.of(1, 0)),
                new BoardSpec(
                    "bottom", "/dev/ttyUSB1", 1_000_000, OptionalLong.empty(), List.of(2, 3))),
            RecordingConfig.OFF,
            "debug");
    assertThat(ConfigFile.read(SAMPLE)).isEqualTo(expected);
    assertThat(parse(ConfigFile.render(expected))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "name = 'a \"quoted\" \\ näme 📡'",
        "[slot]\ndeadline_ms = 0.333333",
        "[preselection]\nsize = 16",
        "[preselection]\ncriterion = 1\nthreshold = 0"
      })
  void whatIsRenderedReadsBackEqual(String extra) {
    DaemonConfig config = parse(BOARD + extra);
    assertThat(parse(ConfigFile.render(config))).isEqualTo(config);
  }

  @Test
  void forgivesLetterCaseAndSingleBrackets() {
    String text =
        "[Board]\nPORT='/dev/ttyUSB0'\nbaud=1e6\n[LOG]\nLevel='INFO'\n[solver]\nname='AUTO'";
    assertThat(parse(text)).isEqualTo(DEFAULTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [slot];dedline_ms = 5           | 4: slot.dedline_ms | did you mean "deadline_ms"?
          [slot];deadline = 5             | 4: slot.deadline   | did you mean "deadline_ms"?
          [solver];deadline_ms = 5        | 4: solver.deadline_ms | belongs in the table "slot"
          version = 1                     | 3: board[0].version | above the first table
          [slots]                         | 3: slots           | did you mean "slot"?
          [slot];deadline_ms = '5'        | 4: slot.deadline_ms | must be a number
          [slot];deadline_ms = nan        | 4: slot.deadline_ms | not NaN
          [slot];margin_ms = 10           | 4: slot.margin_ms  | less than the deadline
          [grpc];port = 70000             | 4: grpc.port       | 0 to 65535
          [grpc];port = 4294967297        | 4: grpc.port       | not 4294967297
          [grpc];port = 1;PORT = 2        | 5: grpc.PORT       | given twice
          [grpc];host = 'localhost:80'    | 4: grpc.host       | host name alone
          [grpc];host = '0.0.0.0'         | 4: grpc.host       | needs a token_file
          [http];host = 'edge'            | 4: http.host       | needs a token_file
          [access];token = 'secret'       | 4: access.token    | token_file
          [access];tls_key = 'key.pem'    | 3: access.tls_certificate | is missing
          [[grpc]]                        | 3: grpc            | one table
          [solver];name = 'scaa'          | 4: solver.name     | did you mean "sca"?
          [surface];tiles_across = 7      | 4: surface.tiles_across | do not fit 30 columns
          [codebook];steps_x = 1000       | 3: codebook.modes  | 1 to 4096
          [preselection];criterion = 2    | 4: preselection.criterion | needs a size
          [preselection];size=2;threshold=1 | 5: preselection.threshold | together with a size
          [preselection];size=2;energy_weight=1 | 5: preselection.energy_weight | "weighted"
          tiles = [0, 1]                  | 3: board[0].tiles  | no board drives tile 2
          tiles = [0, 1, 3]               | 3: board[0].tiles[2] | from 0 to 2
          [[board]];port = 'b'            | 1: board[0].tiles  | several boards
          tiles=[0];[[board]];tiles=[1]   | 4: board[1].port   | is missing
          tiles=[0];[[board]];port='b';tiles=[0] | 6: board[1].tiles | already on board "board0"
          tiles=[0];[[board]];port='/dev/ttyUSB0';tiles=[1] | 5: board[1].port | earlier board
          name = left                     | 3                  | not valid TOML
          """)
  void namesTheLineTheKeyAndTheCause(String lines, String place, String cause) {
    assertThatThrownBy(() -> parse(BOARD + lines.replace(';', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("irsd.toml:" + place + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesANewerVersionBeforeItsUnknownKeys() {
    assertThatThrownBy(() -> parse("novelty = 1\nversion = 2\n" + BOARD))
        .hasMessageStartingWith("irsd.toml:2: version: version 2 needs a newer irsd");
  }

  @Test
  void refusesEndlessNesting() {
    assertThatThrownBy(() -> parse("a = " + "[".repeat(50_000)))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void anotherFileOverridesKeyByKeyAndKeepsItsOwnLines() {
    assertThat(overridden("[config.slot]\nwarm_up = false").slot())
        .isEqualTo(SlotConfig.ofDeadlineMs(4).withWarmUp(false));
    assertThatThrownBy(() -> overridden("\n[config.slot]\nmargin_ms = 5"))
        .hasMessageStartingWith("night.toml:3: config.slot.margin_ms: ");
  }

  private static DaemonConfig overridden(String text) {
    TomlSection base =
        TomlFile.parse("base", BOARD + "[slot]\ndeadline_ms = 4", ConfigFile.SCHEMA, 1);
    TomlSchema schema = TomlSchema.of().with("config", ConfigFile.SCHEMA);
    return ConfigFile.from(
        base.overriddenBy(TomlFile.parse("night.toml", text, schema, 1).table("config")));
  }

  private static DaemonConfig parse(String text) {
    return ConfigFile.parse("irsd.toml", text);
  }
}
