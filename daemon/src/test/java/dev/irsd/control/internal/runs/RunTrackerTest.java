package dev.irsd.control.internal.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.dashboard.internal.RunJson;
import dev.irsd.files.JsonLines;
import dev.irsd.model.Limits;
import dev.irsd.model.Modes;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunTrackerTest {
  private static final RunView.Receiver PHONE = new RunView.Receiver("phone", -40, false);
  private static final Modes STATE = Modes.of(0, 1);

  private long nowNs;
  private final RunTracker tracker = new RunTracker(() -> nowNs);

  @Test
  void aLongRunStaysSmallAndKeepsItsExtremes() {
    Run run = tracker.begin(RunView.Kind.SEARCH, Collections.nCopies(Limits.MAX_RECEIVERS, PHONE));
    double[] levelsDb = new double[Limits.MAX_RECEIVERS];
    for (int i = 0; i < 5000; i++) {
      levelsDb[0] = i == 1234 ? -90 : i == 1235 ? -10 : -50;
      step(run, STATE, 5000, levelsDb);
    }
    RunView.Levels levels = view().levels().get(0);
    assertThat(levels.points()).hasSizeLessThanOrEqualTo(LevelHistory.MOST_POINTS);
    assertThat(levels.points().get(1234 / levels.readingsAPoint()))
        .isEqualTo(new LevelHistory.Point(-90, -10, Double.NaN));
    assertThat(JsonLines.object(out -> RunJson.write(view(), out))).hasSizeLessThan(100_000);
  }

  @Test
  void theTimeLeftFollowsTheRecentPace() {
    Run run = tracker.begin(RunView.Kind.SEARCH, List.of(PHONE));
    assertThat(view().leftS()).isNaN();
    for (int i = 0; i < 600; i++) {
      nowNs += i < 500 ? 1 : 2_000_000_000;
      step(run, STATE, 1000, -50);
    }
    assertThat(view().leftS()).isCloseTo(800, within(1e-9));
  }

  @Test
  void missedAndSpoiltReadingsAreCountedButNotDrawn() {
    Run run = tracker.begin(RunView.Kind.SEARCH, List.of(PHONE));
    step(run, STATE, 9);
    step(run, STATE, 9, Double.NaN);
    step(run, STATE, 9, -999);
    step(run, STATE, 9, -50, -50);
    step(run, STATE, 9, -50);
    assertThat(view().missed()).isEqualTo(4);
    assertThat(view().levels().get(0).points())
        .map(point -> Double.isNaN(point.lowestDb()))
        .containsExactly(true, true, true, true, false);
  }

  @Test
  void aSoundingsBestIsWhereItsWeakestReceiverReadHighest() {
    Run run = tracker.begin(RunView.Kind.SOUNDING, List.of(PHONE, PHONE));
    step(run, Modes.of(0, 0), 3, 9, 0, 0, 0);
    step(run, STATE, 3, 0, 0.1, 0.6, 0.8);
    step(run, Modes.of(1, 1), 3, 0.01, 0, 9, 0);
    assertThat(view().best()).isEqualTo(STATE);
    assertThat(view().levels().get(0).bestDb()).isCloseTo(-20, within(1e-9));
    assertThat(view().missed()).isZero();
  }

  @Test
  void aResultOutlivesItsOwnClientsCheckButNotAnothers() {
    tracker.admit("one", RunView.Kind.SEARCH);
    Run run = tracker.begin(RunView.Kind.SEARCH, List.of(PHONE));
    tracker.forgetEnded();
    run.end(RunView.Phase.FINISHED, "");
    tracker.admit("one", RunView.Kind.SWEEP);
    tracker.beginSweep(true);
    assertThat(view().kind()).isEqualTo(RunView.Kind.SEARCH);
    tracker.admit("other", RunView.Kind.SWEEP);
    tracker.beginSweep(true);
    assertThat(tracker.view()).isEmpty();
  }

  @Test
  void theCallsOfOneSweepCountTogether() {
    for (int call = 0; call < 2; call++) {
      Run run = tracker.beginSweep(false);
      assertThat(view().phase()).isEqualTo(RunView.Phase.RUNNING);
      step(run, STATE, 2, 0);
      step(run, STATE, 2, 0);
      run.end(RunView.Phase.FINISHED, "");
    }
    assertThat(List.of(view().steps(), view().planned(), view().missed())).containsExactly(4, 4, 0);
    tracker.forgetEnded();
    assertThat(tracker.view()).isEmpty();
  }

  private RunView view() {
    return tracker.view().orElseThrow();
  }

  private static void step(Run run, Modes state, int planned, double... values) {
    run.watching((unused, most) -> values).measure(state, planned);
  }
}
