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
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Modes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundingTest {
  private static final List<String> IDS = List.of("a", "b");
  private static final int ANTENNAS = 3;
  private static final Codebook PAIRED = codebook(3, 2);

  private final Random random = new Random(1);
  private int step;

  @ParameterizedTest
  @CsvSource({
    "1, 2, 13",
    "2, 2, 18",
    "3, 2, 24",
    "4, 2, 28",
    "5, 2, 40",
    "1, 1, 12",
    "3, 1, 20",
    "4, 1, 24",
    "3, 3, 52"
  })
  void withoutNoiseEveryEndToEndChannelIsExact(int tiles, int wavefrontPhases, int measurements) {
    Codebook codebook = codebook(tiles, wavefrontPhases);
    Channels truth = truth(codebook);
    Estimate estimate =
        new Sounding(codebook, plan(codebook, List.of()))
            .run((state, planned) -> measured(truth, state, 0, 0));
    assertThat(estimate.measurements()).isEqualTo(measurements);
    assertThat(meanError(truth, estimate)).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "-2.4 -82 -2.7 27, 24",
    "-5.1 -170 -1.8 9, 24",
    "0 10 -3 80 0 190 -3 260, 24",
    "0 0 -1 85 -3 170 -1 265, 36"
  })
  void realStatesShareUnknownsOnlyWhereThatIsExact(String table, int measurements) {
    double[] parts = Arrays.stream(table.split(" ")).mapToDouble(Double::parseDouble).toArray();
    List<CellState> levels =
        IntStream.range(0, parts.length / 2)
            .mapToObj(level -> new CellState(parts[2 * level], parts[2 * level + 1]))
            .toList();
    SurfaceLayout layout =
        new SurfaceLayout(6, 2, 3, 1, new CellSize.Square(0.5), CellStates.of(levels));
    Codebook codebook = new CodebookDesign(2, 2, 2, levels.size() / 2).generate(layout);
    Channels truth = truth(codebook);
    Estimate estimate =
        new Sounding(codebook, plan(codebook, List.of()))
            .run((state, planned) -> measured(truth, state, 0, 0));
    assertThat(meanError(truth, estimate)).isLessThan(1e-12);
    assertThat(estimate.measurements()).isEqualTo(measurements);
  }

  @Test
  void theVarianceCoversTheRealErrorAndIsNearIt() {
    double reported = 0;
    double real = 0;
    for (int draw = 0; draw < 100; draw++) {
      Channels truth = truth(PAIRED);
      Estimate estimate =
          new Sounding(PAIRED, plan(PAIRED, List.of()))
              .run((state, planned) -> measured(truth, state, 0.1, 0));
      reported += estimate.variances().get(0);
      real += meanError(truth, estimate);
    }
    assertThat(reported / real).isBetween(1.0, 2.0);
  }

  @Test
  void aCandidateBringsItsOppositeAndNoOtherMode() {
    Channels truth = truth(PAIRED);
    Estimate estimate =
        new Sounding(PAIRED, new SoundingPlan(IDS, ANTENNAS, List.of(5), List.of(), 2, true))
            .run((state, planned) -> measured(truth, state, 0, 0));
    assertThat(estimate.modes()).containsExactly(4, 5);
    assertThat(meanError(truth, estimate)).isLessThan(1e-12);
  }

  @Test
  void aScheduleThatMovesAllTilesTogetherIsRefusedAtOnce() {
    List<Modes> together =
        IntStream.range(0, 8).mapToObj(mode -> Modes.of(mode, mode, mode)).toList();
    assertThatThrownBy(() -> new Sounding(PAIRED, plan(PAIRED, together)))
        .hasMessageContaining(
            "cannot identify 12 of the 13 unknown channels, such as that of tile 2");
  }

  @Test
  void missedStatesMatterOnlyIfTheyLeaveAGap() {
    Channels truth = truth(PAIRED);
    Sounding sounding = new Sounding(PAIRED, plan(PAIRED, List.of()));
    assertThat(
            meanError(
                truth,
                sounding.run(
                    (state, planned) ->
                        step++ == 5 ? new double[0] : measured(truth, state, 0, 0))))
        .isLessThan(1e-12);
    assertThatThrownBy(
            () ->
                sounding.run(
                    (state, planned) ->
                        state.get(0) == 2 ? new double[0] : measured(truth, state, 0, 0)))
        .hasMessageContaining("the radio missed 2 states, and the rest cannot identify");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 2.4})
  void aPhaseThatDriftsIsNamed(double stepRad) {
    Channels truth = truth(PAIRED);
    assertThatThrownBy(
            () ->
                new Sounding(PAIRED, plan(PAIRED, List.of()))
                    .run((state, planned) -> measured(truth, state, 0.01, stepRad * step++)))
        .isInstanceOf(UnusableMeasurements.class)
        .hasMessageContaining("phase is not coherent: states that were measured twice");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void levelsWithoutAPhaseAreRefused(int sign) {
    Channels truth = truth(PAIRED);
    Probe meter =
        (state, planned) -> {
          double[] parts = measured(truth, state, 0, 0);
          return IntStream.range(0, parts.length)
              .mapToDouble(at -> at % 2 == 0 ? sign * Math.hypot(parts[at], parts[at + 1]) : 0)
              .toArray();
        };
    assertThatThrownBy(() -> new Sounding(PAIRED, plan(PAIRED, List.of())).run(meter))
        .hasMessageContaining("have no phase");
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 9.91e37, -9999, 0})
  void aBadValueAtAnyStepCostsOnlyThatReading(double bad) {
    // With one or four tiles, the schedule has no state to spare.
    for (int tiles : new int[] {1, 3, 4}) {
      Codebook codebook = codebook(tiles, 2);
      Channels truth = truth(codebook);
      Sounding sounding = new Sounding(codebook, plan(codebook, List.of()));
      for (int at = 0; at < 28; at++) {
        int badStep = at;
        step = 0;
        Estimate estimate =
            sounding.run(
                (state, planned) -> {
                  assertThat(step).isLessThan(planned);
                  double[] parts = measured(truth, state, 0.001, 0);
                  if (step++ == badStep) {
                    Arrays.fill(parts, 0, bad == 0 ? 2 * ANTENNAS : 1, bad);
                  }
                  return parts;
                });
        assertThat(meanError(truth, estimate)).as(tiles + " tiles, step " + at).isLessThan(1e-4);
        assertThat(estimate.variances()).allMatch(variance -> variance < 1e-3);
      }
    }
  }

  @Test
  void aStateThatReallyStandsOutIsKept() {
    Codebook codebook = new CodebookDesign(2, 2, 1, 0).generate(new SurfaceLayout(2, 2, 1, 1, 0.5));
    Probe probe =
        (state, planned) -> {
          double[] parts = new double[4 * ANTENNAS];
          Arrays.fill(parts, state.get(0) == 2 ? 1000 : 1);
          return parts;
        };
    Channels found = new Sounding(codebook, plan(codebook, List.of())).run(probe).channels();
    assertThat(found.endToEnd(0, Modes.of(2)).re(0)).isBetween(999.9, 1000.1);
  }

  @Test
  void aRadioWithoutOneGoodReadingIsNamed() {
    double[] parts = new double[4 * ANTENNAS];
    parts[2 * ANTENNAS] = Double.NaN;
    assertThatThrownBy(
            () -> new Sounding(PAIRED, plan(PAIRED, List.of())).run((state, planned) -> parts))
        .isInstanceOf(UnusableMeasurements.class)
        .hasMessageContaining("the channel of \"b\" held NaN");
  }

  @Test
  void mereNoiseIsRefused() {
    Channels truth = truth(PAIRED);
    assertThatThrownBy(
            () ->
                new Sounding(PAIRED, plan(PAIRED, List.of()))
                    .run((state, planned) -> measured(truth, state, 100, 0)))
        .hasMessageContaining("the residual at \"a\" is too large");
  }

  private static Codebook codebook(int tiles, int wavefrontPhases) {
    return new CodebookDesign(2, 2, wavefrontPhases, 0)
        .generate(new SurfaceLayout(2 * tiles, 2, tiles, 1, 0.5));
  }

  private static SoundingPlan plan(Codebook codebook, List<Modes> schedule) {
    return new SoundingPlan(
        IDS, ANTENNAS, IntStream.range(0, codebook.modes()).boxed().toList(), schedule, 1, true);
  }

  private Channels truth(Codebook codebook) {
    int cells = 4 * codebook.layout().tiles();
    return new ModeSums(codebook)
        .apply(
            new CellChannels(
                2,
                cells,
                ANTENNAS,
                random.doubles(4 * ANTENNAS, -1, 1).toArray(),
                random.doubles(4L * cells * ANTENNAS, -1, 1).toArray()));
  }

  private double[] measured(Channels truth, Modes state, double deviation, double turnRad) {
    double[] parts = new double[4 * ANTENNAS];
    for (int at = 0; at < 2 * ANTENNAS; at++) {
      ComplexVector channel = truth.endToEnd(at / ANTENNAS, state);
      int n = at % ANTENNAS;
      parts[2 * at] =
          channel.re(n) * Math.cos(turnRad)
              - channel.im(n) * Math.sin(turnRad)
              + deviation * random.nextGaussian();
      parts[2 * at + 1] =
          channel.re(n) * Math.sin(turnRad)
              + channel.im(n) * Math.cos(turnRad)
              + deviation * random.nextGaussian();
    }
    return parts;
  }

  private double meanError(Channels truth, Estimate estimate) {
    double sum = 0;
    for (int sample = 0; sample < 50; sample++) {
      Modes positions = Modes.of(random.ints(truth.tiles(), 0, estimate.modes().size()).toArray());
      Modes state = Modes.of(positions.toList().stream().map(estimate.modes()::get).toList());
      sum += truth.endToEnd(0, state).squaredDistance(estimate.channels().endToEnd(0, positions));
    }
    return sum / 50 / ANTENNAS;
  }
}
