package dev.irsd.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.model.ComplexVector;
import dev.irsd.model.EnergyReceiver;
import dev.irsd.model.Harvester;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFileTest {
  private static final Path SAMPLE =
      Path.of("src/test/resources/dev/irsd/files/problem-version-1.json");
  private static final String TEXT = TextFiles.read(SAMPLE, ProblemFile.MAX_BYTES);
  private static final String SMALLEST =
      """
      {"receivers":[{"id":"e","kind":"energy","min_harvest_uw":1,\
      "direct":[[1,0]],"tiles":[[[[0,1]]]]}]}""";

  @Test
  void opensTheKeptSample() {
    NamedProblem named = ProblemFile.read(SAMPLE).get(0);
    Problem problem = named.problem();
    assertThat(named.name()).isEqualTo("sample");
    assertThat(problem.maxPowerDbm()).isEqualTo(60);
    assertThat(problem.pinnedModes()).isEqualTo(Modes.of(Modes.NONE, 1));
    assertThat(problem.receivers())
        .containsExactly(
            new InformationReceiver("phone", 10, -90, true),
            new EnergyReceiver("sensor", 5, Harvester.GENTLE));
    assertThat(problem.channels().endToEnd(1, Modes.of(0, 1)))
        .isEqualTo(ComplexVector.of(0.01 + 0.01, 0.02 - 0.002, 0.03 - 0.001, -0.01 + 0.01));
  }

  @Test
  void aWrittenLineReadsBackTheSame() {
    NamedProblem original = ProblemFile.read(SAMPLE).get(0);
    String line = ProblemFile.line(original);
    NamedProblem copy = parse(line).get(0);
    assertThat(line).doesNotContain("\n");
    assertThat(copy).usingRecursiveComparison().isEqualTo(original);
  }

  @Test
  void readsLinesAndArrays() {
    assertThat(parse(SMALLEST + "\n\n" + TEXT + SMALLEST)).hasSize(3);
    assertThat(parse("[" + SMALLEST + "," + TEXT + "]"))
        .extracting(NamedProblem::name)
        .containsExactly(null, "sample");
    assertThatThrownBy(() -> parse(" \n")).hasMessage("p.json: holds no problem");
  }

  @Test
  void takesDefaultsPresetsNullsAndAnyLetterCase() {
    assertThat(parse(SMALLEST.toUpperCase(Locale.ROOT)).get(0).problem().receivers())
        .containsExactly(new EnergyReceiver("E", 1, Harvester.PAPER));
    String preset =
        SMALLEST.replace("\"id\"", "\"harvester\":\"Gentle\",\"noise_dbm\":null,\"id\"");
    assertThat(parse(preset).get(0).problem().receivers())
        .containsExactly(new EnergyReceiver("e", 1, Harvester.GENTLE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version": 1 | "version": 2 | 2: version | needs a newer irsd
          "outage" | "NAME" | 6: NAME | given twice
          "noise_dbm" | "noise" | 12: receivers[0].noise | did you mean "noise_dbm"?
          "noise_dbm": -90 | "noise_dbm": null | 8: receivers[0].noise_dbm | is missing
          "noise_dbm": -90 | "noise_dbm": "-90" | 12: receivers[0].noise_dbm | a finite number
          "noise_dbm": -90 | "noise_dbm": 900 | 12: receivers[0].noise_dbm | -250 to 100
          "energy" | "information" | 24: receivers[1].min_harvest_uw | does not apply
          "energy" | "enrgy" | 23: receivers[1].kind | did you mean "energy"?
          "sensor" | "phone" | 7: receivers[1].id | already the id
          variance": 0 | variance": -1e-9 | 14: receivers[0].csi_error_variance | must be from 0
          [0.03, -0.01] | [0.03, NaN] | 26: receivers[1].direct[1][1] | not NaN
          [0.03, -0.01] | [0.03, 1e999] | 26: receivers[1].direct[1][1] | a finite number
          [0.03, -0.01] | [0.03] | 26: receivers[1].direct[1] | exactly two parts
          [0.03, -0.01] | 0.03 | 26: receivers[1].direct[1] | a complex number
          , [0.001, 0]] | ] | 29: receivers[1].tiles[1][0] | has 1 antennas
          : 0.15 | : 0 | 25: receivers[1].harvester.slope_per_mw | must be from
          [null, 1] | [null, 2] | 5: pinned_modes[1] | from 0 to 1
          [null, 1] | [-1, 1] | 5: pinned_modes[0] | a whole number
          [null, 1] | [1] | 5: pinned_modes | 1 entries for 2 tiles
          "sample", | "sample" | 4 | not valid JSON
          """)
  void namesTheLineThePathAndTheCause(String from, String to, String place, String cause) {
    assertThatThrownBy(() -> parse(TEXT.replace(from, to)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("p.json:" + place + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void stopsAtALimitWithoutReadingOn() {
    String endless = "{\"receivers\":[{\"direct\":[" + "[0,0],".repeat(200) + "not JSON";
    assertThatThrownBy(() -> parse(endless))
        .hasMessage("p.json:1: receivers[0].direct[128]: is past the limit of 128 antennas");
    String tile = listOf(4096, listOf(128, "[0,0]"));
    assertThatThrownBy(() -> parse("{\"receivers\":[{\"tiles\":" + listOf(5, tile)))
        .hasMessageContaining("tiles[4][0][0]: receivers x tiles x modes x antennas is above");
  }

  @Test
  void everyCutIsRefused() {
    for (int length = 0; length < TEXT.strip().length(); length++) {
      String cut = TEXT.substring(0, length);
      assertThatThrownBy(() -> parse(cut)).isInstanceOf(InvalidInputException.class);
    }
  }

  @Test
  void damageGivesProblemsOrOnePlainLine() {
    Random random = new Random(1);
    String debris = "{}[],:\"-e0 n/'+";
    for (int trial = 0; trial < 3000; trial++) {
      char[] damaged = TEXT.toCharArray();
      damaged[random.nextInt(damaged.length)] = debris.charAt(random.nextInt(debris.length()));
      try {
        assertThat(parse(new String(damaged))).hasSize(1);
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).startsWith("p.json:").doesNotContain("\n", "`", "Feature");
      }
    }
  }

  private static String listOf(int count, String item) {
    return "[" + String.join(",", Collections.nCopies(count, item)) + "]";
  }

  private static List<NamedProblem> parse(String text) {
    return ProblemFile.parse("p.json", text);
  }
}
