package dev.irsd.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.Surface;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class BoardWatchTest {
  private static final long MS = 1_000_000;
  private static final SlotSchedule SCHEDULE = new SlotSchedule(10 * MS, 2 * MS);

  private final List<BoardStatus> boards = new ArrayList<>();
  private final List<String> events = new ArrayList<>();
  private final BoardWatch watch =
      new BoardWatch(
          (Surface)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {Surface.class},
                  (proxy, method, arguments) -> boards),
          (source, text) -> events.add(source + ": " + text));

  @Test
  void eachChangeIsOneEvent() {
    boards.add(board("left", true, MS));
    watch.poll(SCHEDULE);
    watch.poll(SCHEDULE);
    boards.set(0, board("left", false, MS));
    watch.poll(SCHEDULE);

    assertThat(events)
        .containsExactly("board left: up: why; connection 1", "board left: down: why");
  }

  @Test
  void aLinkThatFitsAloneIsWarnedOfOnceWhenBoardsMustStage() {
    boards.add(board("left", true, 5 * MS));
    watch.poll(SCHEDULE);
    assertThat(events).noneMatch(event -> event.contains("late"));

    boards.add(board("right", true, MS));
    watch.poll(SCHEDULE);
    watch.poll(SCHEDULE);
    assertThat(events)
        .filteredOn(event -> event.contains("late"))
        .singleElement()
        .asString()
        .contains("left takes 10.0 ms to stage and commit");
  }

  private static BoardStatus board(String name, boolean up, long roundTripNs) {
    BoardSpec spec = new BoardSpec(name, "absent", 1_000_000, OptionalLong.empty(), List.of(0));
    return new BoardStatus(spec, up, "why", roundTripNs, Map.of("connects", 1L));
  }
}
