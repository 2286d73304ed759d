package dev.irsd.sim.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Channels;
import dev.irsd.sim.channel.Draws;
import dev.irsd.sim.channel.Setting;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExperimentTest {
  private static final long SEED = 5;
  private static final int DECODER = 0;
  private static final int HARVESTER = 2;
  private static final String ONE_POINT = "\n[[figure]]\nsweep = 'modes'\nvalues = [8]\n";

  private final Channels stated = channels("");

  @Test
  void theDefaultsAreTheSimulatorsScene() {
    Channels simulated = new Draws(Setting.PAPER, 3).full(SEED).channels();
    assertThat(stated.direct()).isEqualTo(simulated.direct());
    assertThat(stated.reflected()).isEqualTo(simulated.reflected());
  }

  @Test
  void eachLossChangesOnlyItsOwnPaths() {
    assertChangesDb("direct_shadowing_db = 20", 10, 0, 10, 0);
    assertChangesDb("harvester_loss_db = 14", 0, 0, 0, -14);
    assertChangesDb("reflectivity = 0.08", 0, -20, 0, -20);
  }

  @Test
  void twiceTheRadiusCostsAHarvesterSixDecibels() {
    Channels near = channels("harvester_radius_m = 5");
    Channels far = channels("harvester_radius_m = 10");
    assertThat(reflectedDb(near, HARVESTER) - reflectedDb(far, HARVESTER))
        .isCloseTo(6.02, within(0.01));
    assertThat(directDb(far, HARVESTER)).isNotEqualTo(directDb(near, HARVESTER));
    assertThat(reflectedDb(far, DECODER)).isEqualTo(reflectedDb(stated, DECODER));
  }

  @Test
  void tilesTakeTheGivenShape() {
    assertThat(point(study("tile_columns = 15\ntile_rows = 4")).layout())
        .isEqualTo(SurfaceLayout.PAPER.withTiles(2, 5));
    assertThat(point(study("tile_rows = 5")).layout())
        .isEqualTo(SurfaceLayout.PAPER.withTiles(3, 4));
  }

  @Test
  void everyCellKeepsAllOfItsLevels() {
    Study study = study("every_cell_bits = 2");
    Channels cells = new CellDraw(study.codebooks(), SEED).refined(point(study)).channels();
    assertThat(List.of(cells.tiles(), cells.modes())).containsExactly(600, 4);
  }

  @Test
  void iterationsAreCountedAfreshForEachSolve() throws Exception {
    // At 8 antennas, an element-wise iteration takes 35 steps.
    Results results =
        StudyTest.run(
            "measure = 'iterations'\ndraws = 2"
                + ONE_POINT
                + """
                curve = [{scheme = 'bnb'}, {scheme = 'bnb', label = 'again'}, {scheme = 'sca'},
                  {scheme = 'elementwise', budget_steps = 360}]
                """,
            1);
    assertThat(counts(results, 0))
        .isEqualTo(counts(results, 1))
        .allSatisfy(nodes -> assertThat(nodes).isBetween(1.0, 8.0 + 64 + 512));
    assertThat(counts(results, 2)).allSatisfy(steps -> assertThat(steps).isBetween(1.0, 100.0));
    assertThat(counts(results, 3)).containsOnly(10.0);
    assertThat(results.claims().get(0)).contains("measured_iterations");
  }

  @Test
  void whatHasNoIterationsIsRefused() {
    String counting = "measure = 'iterations'" + ONE_POINT;
    assertThatThrownBy(() -> StudyFile.parse("s", counting, List.of("baseline1")))
        .hasMessageContaining("baseline1 has no count of iterations");
    assertThatThrownBy(
            () ->
                StudyFile.parse(
                    "s", counting + "curve = {scheme = 'bnb', bound = true}", List.of()))
        .hasMessageContaining("bound: has no meaning");
  }

  /** The decoder's direct and reflected paths, and then the harvester's. */
  private void assertChangesDb(String keys, double... expectedDb) {
    Channels changed = channels(keys);
    double[] changesDb = {
      directDb(changed, DECODER) - directDb(stated, DECODER),
      reflectedDb(changed, DECODER) - reflectedDb(stated, DECODER),
      directDb(changed, HARVESTER) - directDb(stated, HARVESTER),
      reflectedDb(changed, HARVESTER) - reflectedDb(stated, HARVESTER)
    };
    assertThat(changesDb).as(keys).containsExactly(expectedDb, within(1e-4));
  }

  private static List<Double> counts(Results results, int curve) {
    return results.dbm(new Study.Point("modes", curve, 0));
  }

  private static double directDb(Channels channels, int receiver) {
    return 20 * Math.log10(Math.abs(channels.direct()[channels.directOffset(receiver)]));
  }

  private static double reflectedDb(Channels channels, int receiver) {
    return 20
        * Math.log10(Math.abs(channels.reflected()[channels.reflectedOffset(receiver, 0, 0)]));
  }

  private static Channels channels(String keys) {
    Study study = study(keys);
    return new CellDraw(study.codebooks(), SEED).full(point(study)).channels();
  }

  private static Study study(String keys) {
    return StudyFile.parse("s", keys + ONE_POINT, List.of());
  }

  private static Conditions point(Study study) {
    return study.figures().get(0).curves().get(0).points().get(0);
  }
}
