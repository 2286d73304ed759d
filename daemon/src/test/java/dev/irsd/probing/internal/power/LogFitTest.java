package dev.irsd.probing.internal.power;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.probing.internal.power.LogVerdict.Cause;
import dev.irsd.probing.internal.power.LogVerdict.Prediction;
import dev.irsd.probing.internal.power.LogVerdict.Supported;
import dev.irsd.probing.internal.power.LogVerdict.Unsupported;
import dev.irsd.probing.internal.power.SimulatedLog.Kind;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogFitTest {
  private static final int CELLS = 16;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void randomPatternsGiveThePeakAndItsLevel(int bits) {
    SimulatedLog log = new SimulatedLog(Kind.RANDOM, CELLS, bits, 200, 0.2, 1);
    Supported best = (Supported) log.fit(false).outcome();
    assertThat(log.trueDb(best.levels())).isGreaterThan(log.optimumDb() - 0.2);
    assertWithinRange(log, best);
    assertThat(best.predictions().get(0).highDb() - best.predictions().get(0).lowDb())
        .isLessThan(2);
  }

  @Test
  void aNullIsGivenOnlyAsDeepAsTheFitCanVouchFor() {
    SimulatedLog log = new SimulatedLog(Kind.RANDOM, CELLS, 1, 200, 0.2, 1);
    Supported best = (Supported) log.fit(true).outcome();
    assertThat(best.predictions().get(0).highDb()).isLessThan(-10);
    assertWithinRange(log, best);
    assertThat(causeOf(log.fit(new Targets(List.of(-60.0), List.of(true)), Set.of(0))))
        .isEqualTo(Cause.NULL_TOO_DEEP);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aPatternThatIsGivenReadsAsPredicted(Kind kind) {
    for (int seed = 0; seed < 2; seed++) {
      SimulatedLog log = new SimulatedLog(kind, CELLS, 1, 200, 0.2, seed);
      if (log.fit(seed == 1).outcome() instanceof Supported best) {
        assertThat(kind).isNotEqualTo(Kind.NOISE_ONLY);
        assertWithinRange(log, best);
      }
    }
  }

  @Test
  void repeatsOfNoiseAreNotTakenForPredictions() {
    SimulatedLog log = new SimulatedLog(Kind.NOISE_ONLY, CELLS, 1, 100, 0.2, 1);
    LogVerdict once = log.fit(false);
    for (int copy = 0; copy < 3; copy++) {
      log.patterns.addAll(List.copyOf(log.patterns));
      log.levelsDb.addAll(List.copyOf(log.levelsDb));
    }
    LogVerdict repeated = log.fit(false);
    assertThat(causeOf(repeated)).isEqualTo(Cause.NOT_PREDICTED);
    assertThat(repeated.patterns()).isEqualTo(once.patterns());
    assertThat(repeated.checks().get(0).explained()).isLessThan(0.2);
  }

  @Test
  void flipsOfOneCellVouchForNoNewPattern() {
    SimulatedLog log = new SimulatedLog(Kind.FLIP_AND_KEEP, 64, 1, 640, 0.1, 1);
    assertThat(causeOf(log.fit(false))).isIn(Cause.TOO_ALIKE, Cause.TOO_FEW_ROWS);
  }

  @Test
  void aChangeInTheLastRowsIsSeen() {
    SimulatedLog log = new SimulatedLog(Kind.RANDOM, CELLS, 1, 300, 0.2, 1);
    SimulatedLog moved = new SimulatedLog(Kind.RANDOM, CELLS, 1, 16, 0.2, 2);
    log.patterns.addAll(moved.patterns);
    log.levelsDb.addAll(moved.levelsDb);
    assertThat(causeOf(log.fit(false))).isEqualTo(Cause.DRIFT);
  }

  @Test
  void cellsThatNeverChangeOrChangeTogetherStaySo() {
    SimulatedLog log = new SimulatedLog(Kind.RANDOM, CELLS, 1, 200, 0.2, 1);
    for (int row = 0; row < log.patterns.size(); row++) {
      byte[] pattern = log.patterns.get(row);
      pattern[0] = 1;
      pattern[2] = pattern[1];
      pattern[3] = (byte) (1 - pattern[1]);
      log.levelsDb.get(row)[0] = log.trueDb(pattern);
    }
    LogVerdict verdict = log.fit(false);
    Supported best = (Supported) verdict.outcome();
    assertThat(verdict.fixedCells()).isEqualTo(1);
    assertThat(verdict.groups()).isEqualTo(CELLS - 3);
    assertThat(best.levels().subList(0, 4)).isIn(List.of(1, 0, 0, 1), List.of(1, 1, 1, 0));
    assertWithinRange(log, best);
  }

  @Test
  void aLevelThatNeverChangesSupportsNothing() {
    SimulatedLog log = new SimulatedLog(Kind.RANDOM, CELLS, 1, 100, 0, 1);
    log.levelsDb.replaceAll(unused -> new double[] {-50});
    assertThat(causeOf(log.fit(false))).isEqualTo(Cause.NOT_PREDICTED);
  }

  private static Cause causeOf(LogVerdict verdict) {
    return ((Unsupported) verdict.outcome()).cause();
  }

  private static void assertWithinRange(SimulatedLog log, Supported best) {
    Prediction said = best.predictions().get(0);
    assertThat(log.trueDb(best.levels())).isBetween(said.lowDb(), said.highDb());
  }
}
