package dev.irsd.control;

import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.Surface;
import dev.irsd.bridge.internal.link.SlowLinks;
import dev.irsd.bridge.internal.transport.UsbBridges;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the boards' statuses into events, and warns once of each board that is too slow. */
public final class BoardWatch {
  private static final Logger LOG = LoggerFactory.getLogger(BoardWatch.class);

  private final Surface surface;
  private final BiConsumer<String, String> events;
  private final Map<String, String> lastSeen = new HashMap<>();
  private final Set<String> warned = new HashSet<>();

  public BoardWatch(Surface surface, BiConsumer<String, String> events) {
    this.surface = surface;
    this.events = events;
  }

  public void poll(SlotSchedule schedule) {
    List<BoardStatus> boards = surface.boards();
    for (BoardStatus board : boards) {
      String name = board.spec().name();
      String text =
          board.up()
              ? "up: " + board.detail() + "; connection " + board.counters().get("connects")
              : "down: " + board.detail();
      if (!text.equals(lastSeen.put(name, text))) {
        events.accept("board " + name, text);
      }
      if (!warned.contains(name)) {
        new SlowLinks(UsbBridges.SYSTEM)
            .warning(
                board,
                boards.size() > 1 && board.spec().driver().stages(),
                schedule.deadlineNs() - schedule.marginNs())
            .ifPresent(
                warning -> {
                  warned.add(name);
                  LOG.warn(warning);
                  events.accept("board " + name, warning);
                });
      }
    }
  }
}
