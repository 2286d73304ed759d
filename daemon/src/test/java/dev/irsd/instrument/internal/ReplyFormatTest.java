package dev.irsd.instrument.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.importing.Units;
import dev.irsd.instrument.internal.ReplyFormat.Take;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplyFormatTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          W       | ONLY  | +1.0E-006          | -30    | NaN
          W       | MEAN  | 3e-3, -1e-3        | 0      | NaN
          DBM     | MEAN  | 0,-100,            | -3.010 | NaN
          DBM     | PEAK  | -50,-20,-30        | -20    | NaN
          DBM     | POINT | 9.91E37,-7,OK      | -7     | NaN
          RE_IM   | MEAN  | 1,1,-1,1           | 0      | 90
          RE_IM   | PEAK  | 1,0,0,-10          | 20     | -90
          RE_IM   | POINT | 1,0,.1,0           | -20    | 0
          DB_DEG  | ONLY  | -20,45             | -20    | 45
          DB_RAD  | ONLY  | -20,1              | -20    | 57.296
          MAG_DEG | ONLY  | 0.01,270           | -40    | -90
          MAG_RAD | ONLY  | 10,-1              | 20     | -57.296
          """)
  void reads(Unit unit, Take take, String reply, double levelDb, double phaseDeg)
      throws IOException {
    Reading reading =
        new LevelScale(unit, -300).reading(new ReplyFormat(unit, take, 2).value(reply));
    assertThat(reading.levelDb()).isCloseTo(levelDb, within(1e-3));
    assertThat(reading.phaseDeg()).isCloseTo(phaseDeg, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          W       | ONLY  | 9E37       | failed or overloaded
          DBM     | PEAK  | -3,-9.9E37 | failed or overloaded
          DB_DEG  | ONLY  | 1,NaN      | failed or overloaded
          DBM     | ONLY  | 5.53e9     | too large
          DBM     | ONLY  | -34,5      | has 2 points
          DBM     | ONLY  | 12d        | not a number
          DBM     | ONLY  | ,          | not a number
          RE_IM   | MEAN  | 1,2,3      | pairs
          RE_IM   | POINT | 1,2        | no point 2
          MAG_DEG | ONLY  | -20,0      | below zero
          """)
  void refuses(Unit unit, Take take, String reply, String cause) {
    assertThatThrownBy(() -> new ReplyFormat(unit, take, 2).value(reply))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theComplexFormsAreThoseOfImport() {
    assertThat(
            Arrays.stream(Unit.values())
                .filter(Unit::isComplex)
                .map(unit -> Units.named("unit", unit.label())))
        .containsExactly(Units.values());
  }
}
