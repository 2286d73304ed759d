package dev.irsd.dashboard;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The log's last entries, for the dashboard. */
public final class RecentEvents extends AppenderBase<ILoggingEvent> {
  private static final int MOST_EVENTS = 30;

  private final Deque<Event> newestFirst = new ArrayDeque<>();

  record Event(long epochMs, String level, String text) {}

  @Override
  protected void append(ILoggingEvent entry) {
    if (entry.getLevel().isGreaterOrEqual(Level.INFO)) {
      add(
          new Event(
              entry.getTimeStamp(), entry.getLevel().toString(), entry.getFormattedMessage()));
    }
  }

  synchronized List<Event> newestFirst() {
    return List.copyOf(newestFirst);
  }

  private synchronized void add(Event event) {
    newestFirst.addFirst(event);
    if (newestFirst.size() > MOST_EVENTS) {
      newestFirst.removeLast();
    }
  }
}
