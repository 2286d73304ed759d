package dev.irsd.probing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.model.Modes;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerSearchTest {
  private static final List<Integer> MODES = List.of(1, 3, 5, 7, 9);

  private final Random random = new Random(1);
  private int calls;

  @Test
  void itServesTheWorstMarginAndStopsOnceItIsSure() {
    PowerSearch.Result result =
        PowerSearch.run(
            1,
            MODES,
            List.of(4.0, -10.0),
            100,
            (state, planned) -> new double[] {state.get(0), -state.get(0)});
    assertThat(result.modes()).isEqualTo(Modes.of(7));
    assertThat(result.marginsDb()).containsExactly(3.0, 3.0);
    assertThat(result.readings()).isLessThan(10);
  }

  @Test
  void noiseAsLargeAsTheLeadRarelyMisleadsIt() {
    long right =
        IntStream.range(0, 200)
            .filter(
                trial ->
                    PowerSearch.run(
                                1,
                                MODES,
                                List.of(0.0),
                                40,
                                (state, planned) ->
                                    new double[] {state.get(0) + 2 * random.nextGaussian()})
                            .modes()
                            .get(0)
                        == 9)
            .count();
    assertThat(right).as("one reading of each mode is right 150 times").isGreaterThan(180);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 60})
  void itKeepsToItsBudgetThroughMissedAndEmptyReadings(int budget) {
    PowerSearch.Result result =
        PowerSearch.run(
            4,
            MODES,
            List.of(0.0),
            budget,
            (state, planned) ->
                ++calls % 5 == 0
                    ? new double[0]
                    : new double[] {
                      calls % 7 == 0 ? Double.NEGATIVE_INFINITY : random.nextGaussian()
                    });
    assertThat(result.readings()).isEqualTo(calls).isBetween(1, budget);
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        Double.NaN,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        9.91e37,
        -999,
        -200,
        127
      })
  void aBadLevelAtAnyStepCostsOnlyThatReading(double badDb) {
    for (int step = 0; step < 20; step++) {
      int badStep = step;
      calls = 0;
      PowerSearch.Result result =
          PowerSearch.run(
              2,
              MODES,
              List.of(-60.0, -60.0),
              60,
              (state, planned) -> {
                double levelDb = state.get(0) + state.get(1) - 60 + 0.1 * random.nextGaussian();
                return new double[] {levelDb, calls++ == badStep ? badDb : levelDb};
              });
      assertThat(result.modes()).as("step " + step).isEqualTo(Modes.of(9, 9));
      assertThat(result.noiseDb()).as("step " + step).isLessThan(0.5);
      assertThat(result.marginsDb()).allMatch(marginDb -> Math.abs(marginDb - 18) < 0.5);
    }
  }

  @Test
  void aStateWithoutAnyPowerDoesNotUseUpTheBudget() {
    PowerSearch.Result result =
        PowerSearch.run(
            1,
            MODES,
            List.of(0.0),
            1000,
            (state, planned) -> new double[] {10 * Math.log10(state.get(0) - 1)});
    assertThat(result.modes()).isEqualTo(Modes.of(9));
    assertThat(result.readings()).isLessThan(15);
  }

  @Test
  void aRadioWithoutOneGoodReadingIsNamed() {
    assertThatThrownBy(
            () ->
                PowerSearch.run(
                    1, MODES, List.of(0.0), 9, (state, planned) -> new double[] {Double.NaN}))
        .isInstanceOf(UnusableMeasurements.class)
        .hasMessageContaining("levels_db[0] was NaN");
    assertThatThrownBy(
            () -> PowerSearch.run(1, MODES, List.of(0.0), 9, (state, planned) -> new double[0]))
        .hasMessageContaining("missed every state");
  }
}
