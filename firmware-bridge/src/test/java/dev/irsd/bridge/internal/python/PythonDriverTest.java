package dev.irsd.bridge.internal.python;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FakeTable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class PythonDriverTest {
  private static final PythonDriver DRIVER = new PythonDriver();
  private static final FakeTable TABLE = new FakeTable(8);

  @Test
  void takesAnyRectangleOfTilesAndNothingElse() {
    assertThat(DRIVER.misfit(board(0, 3, 1), TABLE)).isEmpty();
    assertThat(BoardArea.of(board(0, 3, 1), TABLE).shape()).isEqualTo(new CellShape(16, 8, 1));
    assertThat(DRIVER.misfit(board(0, 0, 3), TABLE).orElseThrow()).contains("fill a rectangle");
  }

  @Test
  void refusesASafeModeThatTheServerCannotKnowAndNamesOneThatItCan() {
    assertThat(DRIVER.misfit(board(5, 0), TABLE).orElseThrow()).endsWith("as mode 0 does");
  }

  private static BoardSpec board(int safeMode, Integer... tiles) {
    return new BoardSpec(
        "b",
        "tcp://127.0.0.1:1",
        DRIVER.defaultBaud(),
        OptionalLong.empty(),
        List.of(tiles),
        DRIVER,
        new BoardSpec.Silence(1000, safeMode, false),
        Optional.empty());
  }
}
