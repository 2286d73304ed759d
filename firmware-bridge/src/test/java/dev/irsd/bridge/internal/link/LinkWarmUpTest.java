package dev.irsd.bridge.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.FakeTable;
import dev.irsd.bridge.ModeTable;
import dev.irsd.bridge.internal.transport.EmulatedPorts;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinkWarmUpTest {
  private static final ModeTable TABLE = new FakeTable(300);

  @Test
  void switchesEmulatedTwinsOfSeveralBoards() {
    EmulatedPorts ports = new EmulatedPorts();
    List<BoardSpec> twins =
        Stream.of(board("left", 1, 0, 2), board("right", 2, 1))
            .map(board -> ports.plugIn(board, TABLE).orElseThrow())
            .toList();

    assertThat(LinkWarmUp.run(twins, TABLE, ports, Duration.ofSeconds(30))).isEqualTo(3000);
  }

  @Test
  void endsWhenItsTimeIsUpIfNoBoardAnswers() {
    List<BoardSpec> absent = List.of(board("only", 1, 0));

    assertThat(LinkWarmUp.run(absent, TABLE, new EmulatedPorts(), Duration.ofMillis(20))).isZero();
  }

  private static BoardSpec board(String name, long id, Integer... tiles) {
    return new BoardSpec(name, "/dev/ttyUSB*", 1_000_000, OptionalLong.of(id), List.of(tiles));
  }
}
