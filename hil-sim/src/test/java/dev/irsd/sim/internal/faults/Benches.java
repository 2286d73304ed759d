package dev.irsd.sim.internal.faults;

import static dev.irsd.sim.internal.faults.Timeline.MS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardProtocol;
import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.BoardStatus;
import java.util.List;
import java.util.Random;

final class Benches {
  static final FaultBench.Kind PLAIN =
      new FaultBench.Kind(BoardProtocol.IRSD.driver(), BoardSpec.Silence.HOLD);
  static final FaultBench.Kind SAFE =
      new FaultBench.Kind(BoardProtocol.IRSD.driver(), new BoardSpec.Silence(500, 5, false));
  static final FaultBench.Kind KEEPS_STATE =
      new FaultBench.Kind(BoardProtocol.IRSD.driver(), new BoardSpec.Silence(0, 0, true));

  private Benches() {}

  /** With every board up. */
  static FaultBench of(long deadlineMs, FaultBench.Kind... kinds) {
    FaultBench bench = new FaultBench(List.of(kinds), deadlineMs * MS, new Random(1));
    bench.run(2000 * MS);
    assertThat(bench.live().boards().boards()).allMatch(BoardStatus::up);
    return bench;
  }

  static long count(FaultBench bench, int board, String counter) {
    return bench.live().boards().boards().get(board).counters().get(counter);
  }
}
