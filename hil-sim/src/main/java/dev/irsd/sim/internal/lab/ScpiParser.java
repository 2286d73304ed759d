package dev.irsd.sim.internal.lab;

import com.google.common.base.Splitter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * SCPI's grammar and error queue. Headers are given as in a manual: the capitals are the short
 * form, brackets mark optional parts, and {@code #} is a number that defaults to 1. Thread-safe
 * once its headers are given.
 */
final class ScpiParser {
  static final int MOST_ERRORS = 16;

  private record Entry(Pattern header, boolean takesParameter, Action action) {}

  private interface Action {
    void run(int suffix, String parameter, List<String> replies);
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Deque<ScpiError> errors = new ArrayDeque<>();

  ScpiParser() {
    command("*CLS", this::clearErrors);
    query("SYSTem:ERRor[:NEXT]?", suffix -> popError().reply());
  }

  void command(String header, Runnable action) {
    entries.add(new Entry(compile(header), false, (suffix, parameter, replies) -> action.run()));
  }

  void setting(String header, Consumer<String> action) {
    entries.add(
        new Entry(compile(header), true, (suffix, parameter, replies) -> action.accept(parameter)));
  }

  void query(String header, Function<Integer, String> answer) {
    entries.add(
        new Entry(
            compile(header),
            false,
            (suffix, parameter, replies) -> replies.add(answer.apply(suffix))));
  }

  /** Runs a message up to its first error. Returns the replies so far, joined; empty for none. */
  String execute(String message) {
    List<String> replies = new ArrayList<>();
    String path = "";
    try {
      for (String unit : Splitter.on(';').trimResults().omitEmptyStrings().split(message)) {
        String[] parts = unit.split("\\s+", 2);
        String header = parts[0];
        if (!header.startsWith("*")) {
          // Without a leading colon, a header goes on from the branch of the one before it.
          header = header.startsWith(":") ? header.substring(1) : path + header;
          path = header.substring(0, header.lastIndexOf(':') + 1);
        }
        run(header, parts.length == 2 ? parts[1] : "", replies);
      }
    } catch (ScpiError.Raised raised) {
      pushError(raised.error);
    }
    return String.join(";", replies);
  }

  /** A full queue keeps its oldest errors, and its last place tells of the loss. */
  synchronized void pushError(ScpiError error) {
    boolean full = errors.size() == MOST_ERRORS;
    if (full) {
      errors.removeLast();
    }
    errors.add(full ? ScpiError.QUEUE_OVERFLOW : error);
  }

  private synchronized ScpiError popError() {
    return Objects.requireNonNullElse(errors.poll(), ScpiError.NONE);
  }

  private synchronized void clearErrors() {
    errors.clear();
  }

  private void run(String header, String parameter, List<String> replies) {
    for (Entry entry : entries) {
      Matcher match = entry.header.matcher(header);
      if (match.matches()) {
        if (entry.takesParameter == parameter.isEmpty()) {
          throw new ScpiError.Raised(
              entry.takesParameter ? ScpiError.MISSING_PARAMETER : ScpiError.PARAMETER_NOT_ALLOWED);
        }
        String suffix = match.groupCount() == 0 ? null : match.group(1);
        entry.action.run(suffix == null ? 1 : Integer.parseInt(suffix), parameter, replies);
        return;
      }
    }
    throw new ScpiError.Raised(ScpiError.UNDEFINED_HEADER);
  }

  private static Pattern compile(String header) {
    return Pattern.compile(
        header
            .replaceAll("[*?]", "\\\\$0")
            .replaceAll("[a-z]+", "[$0]")
            .replace("[", "(?:")
            .replace("]", ")?")
            .replace("#", "(\\d{1,6})?"),
        Pattern.CASE_INSENSITIVE);
  }
}
