package dev.irsd.sim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.sim.cli.Ran;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
  private static final String ORDERINGS =
      """
      draws = 30
      [[figure]]
      sweep = "modes"
      values = [4, 8]
      curve = [
        {scheme = "bnb"}, {scheme = "sca"}, {scheme = "baseline1"}, {scheme = "linear-eh"},
        {scheme = "bnb", label = "bound", bound = true}, {scheme = "bnb", label = "all", modes = 242},
        {scheme = "baseline3"}, {scheme = "baseline2"}, {scheme = "elementwise-physical", budget_steps = 1500},
      ]
      """;

  @TempDir Path folder;

  @Test
  void theOrderingsHoldDrawByDrawOnAnyNumberOfThreads() throws Exception {
    Results results = run(ORDERINGS, 3);
    for (int scheme : new int[] {1, 2, 3}) {
      assertNeverAbove(results, point(0, 1), point(scheme, 1));
    }
    assertNeverAbove(results, point(0, 1), point(0, 0));
    assertNeverAbove(results, point(4, 1), point(0, 1));
    assertNeverAbove(results, point(5, 1), point(0, 1));
    assertNeverAbove(results, point(5, 1), point(6, 1));
    assertNeverAbove(results, point(8, 1), point(7, 1));
    assertThat(results.samples(point(7, 1)).mean() - results.samples(point(8, 1)).mean())
        .isGreaterThan(10);
    assertThat(run(ORDERINGS, 1).everyDraw().toList()).isEqualTo(results.everyDraw().toList());
  }

  @Test
  void aFigureOfMarginsRisesWithThePower() throws Exception {
    String figure =
        """
    draws = 3
    information = 0
    objective = "max_margin"
    harvester = {curve = [[-20, 1], [0, 100]]}
    [[figure]]
    sweep = "%s"
    values = [20, 30]
    """;
    Results results = run(figure.formatted("max_power_dbm"), 1);
    List<List<String>> rows = results.summary(results.study().figures().get(0));
    assertThat(rows.get(0).get(2)).isEqualTo("mean_margin_db");
    assertThat(Double.parseDouble(rows.get(2).get(2)) - Double.parseDouble(rows.get(1).get(2)))
        .isBetween(9.98, 10.02);
    assertThatThrownBy(() -> run(figure.formatted("min_harvest_uw"), 1))
        .hasMessageContaining("max_power_dbm: is missing");
    assertThatThrownBy(
            () -> run(figure.formatted("max_power_dbm") + "curve = {scheme = 'baseline2'}", 1))
        .hasMessageContaining("baseline2 cannot do max_margin");
  }

  @Test
  void drawsWithoutAnAnswerAreCounted() throws Exception {
    Results results = run("draws = 3\n[[figure]]\nsweep = 'antennas'\nvalues = [1]", 1);
    assertThat(results.summary(results.study().figures().get(0)).get(1))
        .containsExactly("auto", "1", "", "", "", "", "3", "3", "0", "0");
    assertThat(results.cautions()).containsExactly("antennas, auto: no answer in 3 of 3");
  }

  @Test
  void searchesThatTheBudgetEndedAreCounted() throws Exception {
    assertThat(
            run(
                    "draws = 2\nbudget_steps = 500\n[[figure]]\nsweep = 'modes'\nvalues = [1, 32]\ncurve = {scheme = 'exhaustive'}",
                    1)
                .cautions())
        .containsExactly("modes, exhaustive: budget ended in 0 to 2 of 2");
  }

  @Test
  void theShippedFilesAreValid() throws IOException {
    assertThat(StudyFile.parse("paper", StudyFile.paper(), List.of()).figures()).hasSize(7);
    try (Stream<Path> files = Files.list(Path.of("studies"))) {
      assertThat(files)
          .hasSize(5)
          .allSatisfy(file -> assertThat(parse(file).figures()).isNotEmpty());
    }
  }

  @Test
  void aFileOfTheFirstReleaseStillOpens() throws IOException {
    Study study = parse(Path.of("src/test/resources/dev/irsd/sim/study/version-1.toml"));
    assertThat(study.claims()).hasSize(4);
    assertThat(study.figures()).hasSize(2).noneMatch(Study.Figure::isWhatIf);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep = 'tiles'\\nvalues = [3, 7]|s:3: figure[0].values[1]: 7 equal tiles do not fit",
        "sweep = 'reflectivity'\\nvalues = [0.5, 80]|s:3: figure[0].values[1]",
        "direct_shadowing_db = -30|s:2: figure[0].direct_shadowing_db",
        "harvester_radius_m = 11|s:2: figure[0].harvester_radius_m",
        "harvester_loss_db = -14|s:2: figure[0].harvester_loss_db",
        "every_cell_bits = 4|s:2: figure[0].every_cell_bits",
        "tile_rows = 3|s:2: figure[0].tile_rows: must divide the surface's 20",
        "tiles = 4\\ntile_rows = 5|cannot stand beside",
        "sweep = 'modes'\\nvalues = [8, 4]|rising numbers",
        "sweep = 'modes'\\nvalues = [300]|the codebook's 242",
        "sweep = 'modes'\\nvalues = [8]\\n[[figure]]\\nsweep = 'modes'|an earlier figure",
        "sweep = 'modes'\\nvalues = [8]\\nname = '../x'|s:4: figure[0].name",
        "sweep = 'modes'\\nvalues = [8]\\ncurve = {scheme = 'paper-bnb'}|would have 197,856 variables"
      })
  void faultsHaveTheirPlace(String text, String message) {
    assertThatThrownBy(
            () -> StudyFile.parse("s", "[[figure]]\n" + text.replace("\\n", "\n"), List.of()))
        .hasMessageContaining(message);
  }

  @Test
  @Tag("peers")
  void itDrawsEvenAnEmptyFigureAndKeepsLabelsAsText() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("own.toml"),
            """
        [[figure]]
        title = "<script>"
        sweep = "antennas"
        values = [1, 4]
        curve = [{label = "=cmd"}, {label = "never", antennas = 1}]
        [[figure]]
        name = "empty"
        harvester_loss_db = 14
        sweep = "antennas"
        values = [1]
        """);
    Ran.sim("study", file, "--draws", 3, "--out", folder).ok();
    assertThat(folder.resolve("index.html"))
        .content()
        .contains("&lt;script&gt;")
        .contains("not the paper's setting", "distances: empty.")
        .doesNotContain("<script>");
    assertThat(folder.resolve("antennas.csv")).content().contains("\n'=cmd,4,");
    assertThat(ImageIO.read(folder.resolve("empty.png").toFile()).getWidth()).isEqualTo(1100);
  }

  private static Study parse(Path file) throws IOException {
    return StudyFile.parse(file.toString(), Files.readString(file), List.of());
  }

  static Results run(String text, int threads) throws Exception {
    return StudyRun.run(StudyFile.parse("s", text, List.of()), threads, name -> {}, () -> {});
  }

  private static Study.Point point(int curve, int value) {
    return new Study.Point("modes", curve, value);
  }

  /** Up to the gap at which an answer counts as optimal. */
  private static void assertNeverAbove(Results results, Study.Point lower, Study.Point upper) {
    for (int draw = 0; draw < results.study().draws(); draw++) {
      double upperDbm = results.dbm(upper).get(draw);
      assertThat(results.dbm(lower).get(draw))
          .as(lower + " " + upper + " " + draw)
          .isLessThan(Double.isNaN(upperDbm) ? 90 : upperDbm + 0.005);
    }
  }
}
