package dev.irsd.probing.internal.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.codebook.CellState;
import dev.irsd.codebook.CellStates;
import dev.irsd.codebook.Codebook;
import dev.irsd.codebook.CodebookDesign;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.internal.LinkSweep;
import dev.irsd.probing.PowerSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelSearchTest {
  private static final int CELLS = 64;
  private static final Targets SERVED = new Targets(List.of(0.0), List.of());

  private final Random random = new Random(1);
  private Codebook codebook = codebook(1, CellStates.IDEAL);
  private int calls;

  @Test
  void theReleasedCallComesCloseToTheOptimumThroughJitter() {
    double[] link = link();
    PowerSearch.Result result =
        PowerSearch.run(CELLS, modes(), List.of(0.0), 384, (state, planned) -> read(state, link));
    assertThat(bestDb(link) - levelDb(link, result.modes())).isLessThan(0.7);
    assertThat(result.noiseDb()).isBetween(0.3, 0.8);
    assertThat(result.readings()).isEqualTo(calls).isLessThanOrEqualTo(384);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void itUsesTheRealStatesOfCellsWithMoreBits(int bits) {
    // Neither evenly spaced nor in the nominal direction.
    codebook =
        codebook(
            bits,
            CellStates.of(
                IntStream.range(0, 1 << bits)
                    .mapToObj(
                        level -> new CellState(-2.0 * (level % 3), -250.0 * level / (1 << bits)))
                    .toList()));
    double[] link = link();
    Search.Standing found = search(SERVED).run((state, planned) -> read(state, link));
    assertThat(bestDb(link) - levelDb(link, found.modes())).isLessThan(0.5);
    assertThat(found.check().verdict()).isEqualTo(ModelCheck.Verdict.FITS);
  }

  @Test
  void itNullsOneReceiverWhileItServesAnother() {
    double[] served = link();
    double[] nulled = link();
    Modes found =
        search(new Targets(List.of(bestDb(served), -20.0), List.of(false, true)))
            .run((state, planned) -> read(state, served, nulled))
            .modes();
    assertThat(bestDb(served) - levelDb(served, found)).isLessThan(2);
    assertThat(bestDb(nulled) - levelDb(nulled, found)).isGreaterThan(30);
  }

  @Test
  void theClimbSeeksANullToo() {
    Search.Standing found =
        new Search(
                2, List.of(1, 2, 3), Optional.empty(), new Targets(List.of(5.0), List.of(true)), 0)
            .run((state, planned) -> new double[] {state.get(0) + state.get(1)});
    assertThat(found.modes()).isEqualTo(Modes.of(1, 1));
    assertThat(found.marginsDb()).containsExactly(3.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 9.91e37, -200, 127})
  void badReadingsCostOnlyThemselves(double badDb) {
    double[] link = link();
    Search.Standing found =
        search(SERVED)
            .run(
                (state, planned) -> {
                  double[] levelsDb = read(state, link);
                  return calls % 37 == 1 ? new double[] {badDb} : levelsDb;
                });
    assertThat(bestDb(link) - levelDb(link, found.modes())).isLessThan(0.7);
    assertThat(found.marginsDb().get(0))
        .isCloseTo(bestDb(link), org.assertj.core.data.Offset.offset(2.0));
    assertThat(found.method()).isEqualTo(Search.Method.MODEL);
  }

  @Test
  void readingsThatDoNotFitAreNamedAndClimbed() {
    // Only neighbours that agree give power, which no sum of cells can describe.
    ToDoubleFunction<Modes> coupled =
        state -> IntStream.range(1, CELLS).filter(i -> state.get(i) == state.get(i - 1)).count();
    Search.Standing found =
        search(SERVED).run((state, planned) -> new double[] {coupled.applyAsDouble(state)});
    assertThat(found.check().verdict()).isEqualTo(ModelCheck.Verdict.DOES_NOT_FIT);
    assertThat(found.method()).isEqualTo(Search.Method.CLIMB);
    assertThat(coupled.applyAsDouble(found.modes())).isGreaterThan(44);
  }

  @Test
  void aSearchThatIsCutShortKnowsItsBestSoFar() {
    double[] link = link();
    Search search = search(SERVED);
    assertThatThrownBy(
            () ->
                search.run(
                    (state, planned) -> {
                      if (calls == 300) {
                        throw new IllegalStateException("left");
                      }
                      return read(state, link);
                    }))
        .hasMessage("left");
    assertThat(bestDb(link) - levelDb(link, search.standing().orElseThrow().modes()))
        .isLessThan(1.5);
  }

  @Test
  void aFinishedLogWithoutRepeatsIsFitted() {
    double[] link = link();
    PowerFit fit = new PowerFit(CellValues.of(modes()).orElseThrow(), CELLS, 1);
    for (int i = 0; i < 12 * CELLS; i++) {
      Modes pattern = Modes.of(random.ints(CELLS, 0, 2).toArray());
      fit.add(pattern, read(pattern, link));
    }
    fit.fit();
    assertThat(bestDb(link) - levelDb(link, fit.best(SERVED))).isLessThan(0.5);
    assertThat(fit.levelsDb(fit.best(SERVED))[0]).isBetween(bestDb(link) - 1, bestDb(link) + 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 47, 48, 100, 512})
  void aLevelThatNeverChangesEndsWithinTheBudget(int budget) {
    Search.Standing found =
        new Search(CELLS, modes(), CellValues.of(modes()), SERVED, budget)
            .run((state, planned) -> new double[] {-90});
    assertThat(found.readings()).isBetween(1, budget);
    assertThat(found.marginsDb()).containsExactly(-90.0);
  }

  private static Codebook codebook(int bits, CellStates states) {
    SurfaceLayout layout = new SurfaceLayout(8, 8, 8, 8, 0.5);
    return new CodebookDesign(1, 1, 1 << bits, bits)
        .generate(layout.withCells(layout.cellSize(), states));
  }

  private List<Integer> modes() {
    return IntStream.range(0, codebook.modes()).boxed().toList();
  }

  private Search search(Targets targets) {
    return new Search(CELLS, modes(), CellValues.of(codebook, modes()), targets, 0);
  }

  private double[] link() {
    double[] terms = new double[2 * CELLS * codebook.modes()];
    for (int cell = 0, at = 0; cell < CELLS; cell++) {
      double phaseRad = 2 * Math.PI * random.nextDouble();
      double size = 0.5 + random.nextDouble();
      for (int mode : modes()) {
        CellState state = codebook.state(mode, 0);
        terms[at++] =
            size * state.amplitude() * Math.cos(phaseRad + Math.toRadians(state.phaseDeg()));
        terms[at++] =
            size * state.amplitude() * Math.sin(phaseRad + Math.toRadians(state.phaseDeg()));
      }
    }
    return terms;
  }

  private double bestDb(double[] link) {
    return levelDb(link, Modes.of(LinkSweep.bestStates(3, 0, link, codebook.modes())));
  }

  private double levelDb(double[] link, Modes state) {
    double re = 3;
    double im = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      re += link[2 * (cell * codebook.modes() + state.get(cell))];
      im += link[2 * (cell * codebook.modes() + state.get(cell)) + 1];
    }
    return Decibels.fromRatio(re * re + im * im);
  }

  private double[] read(Modes state, double[]... links) {
    calls++;
    return Arrays.stream(links)
        .mapToDouble(link -> levelDb(link, state) + 0.5 * random.nextGaussian())
        .toArray();
  }
}
