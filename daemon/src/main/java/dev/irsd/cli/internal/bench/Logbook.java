package dev.irsd.cli.internal.bench;

import dev.irsd.instrument.internal.readings.LogHeading;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.instrument.internal.readings.LogWriter;
import dev.irsd.instrument.internal.readings.ReadingLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's log, with the readings of the earlier run that it resumes. */
final class Logbook implements AutoCloseable {
  private record Key(int step, String modes, String pattern) {}

  private final LogWriter writer;
  private final List<LogRow> earlier;
  private final Map<Key, LogRow> reusable = new HashMap<>();
  private int earlierSteps;

  private Logbook(LogWriter writer, List<LogRow> earlier) {
    this.writer = writer;
    this.earlier = earlier;
    // The steps that a dying instrument missed at the end are measured again.
    int end = earlier.size();
    while (end > 0
        && !(earlier.get(end - 1).counts() && earlier.get(end - 1).kind() == LogRow.Kind.STEP)) {
      end--;
    }
    for (LogRow row : earlier.subList(0, end)) {
      if (row.kind() == LogRow.Kind.STEP && row.held()) {
        reusable.put(new Key(row.step(), row.modes(), row.pattern()), row);
        earlierSteps = Math.max(earlierSteps, row.step() + 1);
      }
    }
  }

  /** Without a name, a new log is called after its command and the time. */
  static Logbook open(
      LogHeading heading, @Nullable Path named, @Nullable Path resumed, Progress progress)
      throws IOException {
    if (resumed == null) {
      String time =
          LocalDateTime.now(ZoneId.systemDefault())
              .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
      Path file =
          named == null ? freshBeside(Path.of(heading.command() + "-" + time), ".csv") : named;
      return new Logbook(LogWriter.create(file, heading, List.of()), List.of());
    }
    Optional<ReadingLog> log = ReadingLog.read(resumed);
    log.ifPresent(found -> found.heading().checkSuits(resumed.toString(), heading));
    List<LogRow> rows = log.map(ReadingLog::rows).orElse(List.of());
    if (named != null && !(Files.exists(named) && Files.isSameFile(named, resumed))) {
      return new Logbook(LogWriter.create(named, heading, rows), rows);
    }
    Optional<LogWriter> same = LogWriter.append(resumed, heading, rows);
    if (same.isEmpty()) {
      progress.note(resumed + " was saved by another program, so the run goes on in a copy");
    }
    return new Logbook(
        same.isPresent()
            ? same.get()
            : LogWriter.create(freshBeside(resumed, ".csv"), heading, rows),
        rows);
  }

  /** A name like this one, with the given ending, that no file has. */
  static Path freshBeside(Path file, String ending) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.csv$", "");
    Path fresh = file.resolveSibling(stem + ending);
    for (int count = 2; Files.exists(fresh); count++) {
      fresh = file.resolveSibling(stem + "-" + count + ending);
    }
    return fresh;
  }

  LogWriter writer() {
    return writer;
  }

  /** How many steps the earlier run reached. */
  int earlierSteps() {
    return earlierSteps;
  }

  /** What the earlier run read at this step, if it showed the same pattern there. */
  Optional<LogRow> earlierStep(int step, String modes, String pattern) {
    return Optional.ofNullable(reusable.get(new Key(step, modes, pattern)));
  }

  List<LogRow> earlierStart() {
    return earlier.stream().filter(row -> row.kind() == LogRow.Kind.START && row.counts()).toList();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
