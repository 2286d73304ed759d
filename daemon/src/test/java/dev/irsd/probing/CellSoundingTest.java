package dev.irsd.probing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.codebook.CellSize;
import dev.irsd.codebook.CellState;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.ModeSums;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.CellChannels;
import dev.irsd.model.Channels;
import dev.irsd.model.CsiError;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.solver.SolutionChecks;
import dev.irsd.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellSoundingTest {
  private static final CellStates UNEVEN =
      CellStates.of(
          List.of(
              new CellState(0, 0),
              new CellState(-1, 85),
              new CellState(-3, 170),
              new CellState(-1, 265)));

  private final Random random = new Random(1);
  private int step;

  @ParameterizedTest
  @CsvSource({"1, 17, 1", "16, 16, 1", "30, 20, 2", "7, 13, 3", "32, 32, 1", "2, 3, 3"})
  void anyNumberOfCellsTakesAboutAsManyMeasurements(int columns, int rows, int phaseBits) {
    assertExact(cells(columns, rows, phaseBits, CellStates.IDEAL), List.of());
  }

  @Test
  void unevenStatesShareOneUnknownToo() {
    assertExact(cells(10, 10, 2, UNEVEN), List.of());
  }

  @ParameterizedTest
  @CsvSource({"2, 60", "4, 110"})
  void anOwnScheduleMayUseTwoStatesOrAll(int states, int length) {
    Codebook codebook = cells(5, 5, 2, UNEVEN);
    List<Modes> schedule =
        Stream.generate(() -> Modes.of(random.ints(25, 0, states).toArray()))
            .limit(length)
            .toList();
    Channels truth = truth(codebook);
    assertThat(error(truth, sound(codebook, schedule, 0, radio(truth, 0)))).isLessThan(1e-12);
  }

  @Test
  void aScheduleThatTiesTwoCellsTogetherIsRefused() {
    List<Modes> schedule = new ArrayList<>();
    while (schedule.size() < 280) {
      int[] modes = IntStream.generate(() -> random.nextInt(2)).limit(256).toArray();
      modes[200] = modes[3];
      schedule.add(Modes.of(modes));
    }
    assertThatThrownBy(
            () -> sound(cells(16, 16, 1, CellStates.IDEAL), schedule, 0, (state, planned) -> null))
        .hasMessageContaining(
            "cannot identify 2 of the 257 unknown channels, such as that of tile 200");
  }

  @Test
  void tooManyCellsAreRefusedBeforeAnyStep() {
    assertThatThrownBy(
            () -> sound(cells(64, 64, 1, CellStates.IDEAL), List.of(), 0, (state, planned) -> null))
        .hasMessageContaining("4097 unknown channels, above the limit of 1500; group the cells");
  }

  @ParameterizedTest
  @CsvSource({"0, 0.01, 297", "0, 3, 1072", "1, 3, 297", "2, 0.01, 544"})
  void theNoiseSetsTheRepeatsUnlessTheClientDoes(int repeats, double deviation, int measurements) {
    Codebook codebook = cells(16, 16, 1, CellStates.IDEAL);
    assertThat(
            sound(codebook, List.of(), repeats, radio(truth(codebook), deviation)).measurements())
        .isEqualTo(measurements);
  }

  @Test
  void missedAndBadMeasurementsCostOnlyThemselves() {
    Codebook codebook = cells(16, 16, 1, CellStates.IDEAL);
    Channels truth = truth(codebook);
    Probe radio = radio(truth, 0.1);
    double[][] faults = {{}, {Double.NaN, 0}, {0, 0}, {-9999, 0}};
    Estimate estimate =
        sound(
            codebook,
            List.of(),
            1,
            (state, planned) -> {
              assertThat(step++).isLessThan(planned);
              return step % 10 == 0 && step <= 240
                  ? faults[step / 10 % 4]
                  : radio.measure(state, planned);
            });
    assertThat(estimate.measurements()).isEqualTo(297);
    assertThat(step).isEqualTo(297 + 24);
    assertThat(estimate.variances().get(0)).isBetween(0.01, 0.05);
  }

  @Test
  void aLostPhaseIsRefusedThoughStrongNoiseIsNot() {
    Codebook codebook = cells(16, 16, 1, CellStates.IDEAL);
    Channels truth = truth(codebook);
    assertThat(sound(codebook, List.of(), 0, radio(truth, 9)).fitsDb().get(0)).isLessThan(5);
    Probe drifting =
        (state, planned) -> {
          double size = Math.sqrt(truth.endToEnd(0, state).squaredNorm());
          double turnRad = random.nextDouble(2 * Math.PI);
          return new double[] {size * Math.cos(turnRad), size * Math.sin(turnRad)};
        };
    assertThatThrownBy(() -> sound(codebook, List.of(), 0, drifting))
        .isInstanceOf(UnusableMeasurements.class);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2.5", "0, 5"})
  void aDesignOnTheEstimateKeepsItsOutage(int repeats, double deviation) {
    Codebook codebook = cells(10, 10, 1, CellStates.IDEAL);
    Solver auto = SolutionChecks.solver("auto");
    int draws = 100;
    int met = 0;
    for (int draw = 0; draw < draws; draw++) {
      Problem real =
          new Problem(List.of(new InformationReceiver("a", 10, 0, false)), truth(codebook));
      Estimate estimate = sound(codebook, List.of(), repeats, radio(real.channels(), deviation));
      Solution found =
          auto.solve(
              real.withChannels(estimate.channels())
                  .withCsiError(new CsiError(estimate.variances(), 0.01)));
      met += found.hasAnswer() && Reception.allMet(real, found.modes(), found.beams()) ? 1 : 0;
    }
    assertThat(met).isGreaterThanOrEqualTo(draws * 99 / 100);
  }

  private void assertExact(Codebook codebook, List<Modes> schedule) {
    Channels truth = truth(codebook);
    Estimate estimate = sound(codebook, schedule, 0, radio(truth, 0));
    assertThat(estimate.measurements()).isLessThanOrEqualTo(truth.tiles() + 41);
    assertThat(estimate.modes()).hasSize(codebook.modes());
    assertThat(error(truth, estimate)).isLessThan(1e-12);
  }

  private static Codebook cells(int columns, int rows, int phaseBits, CellStates states) {
    return new CodebookDesign(1, 1, 1 << phaseBits, phaseBits)
        .generate(
            new SurfaceLayout(columns, rows, columns, rows, new CellSize.Square(0.5), states));
  }

  private static Estimate sound(Codebook codebook, List<Modes> schedule, int repeats, Probe radio) {
    List<Integer> modes = IntStream.range(0, codebook.modes()).boxed().toList();
    return new Sounding(codebook, new SoundingPlan(List.of("a"), 1, modes, schedule, repeats, true))
        .run(radio);
  }

  private Channels truth(Codebook codebook) {
    int cells = codebook.layout().tiles();
    return new ModeSums(codebook)
        .apply(
            new CellChannels(
                1,
                cells,
                1,
                random.doubles(2, -1, 1).toArray(),
                random.doubles(2L * cells, -1, 1).toArray()));
  }

  private Probe radio(Channels truth, double deviation) {
    return (state, planned) ->
        Arrays.stream(truth.endToEnd(0, state).toArray())
            .map(part -> part + deviation * random.nextGaussian())
            .toArray();
  }

  private double error(Channels truth, Estimate estimate) {
    Modes state = Modes.of(random.ints(truth.tiles(), 0, truth.modes()).toArray());
    return truth.endToEnd(0, state).squaredDistance(estimate.channels().endToEnd(0, state));
  }
}
