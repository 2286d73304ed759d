package dev.irsd.instrument.internal;

import com.google.common.io.MoreFiles;
import com.google.common.net.HostAndPort;
import dev.irsd.files.Spelling;
import dev.irsd.files.TomlFile;
import dev.irsd.files.TomlSchema;
import dev.irsd.files.TomlSection;
import dev.irsd.instrument.internal.ReplyFormat.Take;
import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An instrument's TOML file, checked.
 *
 * @param names one for each query
 * @param isNamed whether the file gave those names
 */
record InstrumentFile(
    Path path,
    HostAndPort address,
    List<ScpiMessage> setup,
    List<ScpiMessage> trigger,
    Optional<Poll> poll,
    List<ScpiMessage> queries,
    List<String> names,
    boolean isNamed,
    ReplyFormat format,
    double floorDb,
    int average,
    Duration settle,
    Duration timeout,
    boolean checksErrors) {
  private static final int VERSION = 1;
  private static final int MAX_COMMANDS = 256;
  private static final int MAX_NAME_CHARS = 64;
  private static final double LOWEST_DB = -300;
  private static final double LONGEST_MS = 600_000;
  private static final TomlSchema SCHEMA =
      TomlSchema.of(
          "version",
          "address",
          "setup",
          "trigger",
          "poll",
          "busy_bit",
          "query",
          "name",
          "unit",
          "trace",
          "point",
          "floor_db",
          "average",
          "settle_ms",
          "timeout_ms",
          "check_errors");

  /** A status register that has one bit set while the instrument measures. */
  record Poll(ScpiMessage query, int busyBit) {}

  static InstrumentFile read(Path path) {
    TomlSection file = TomlFile.read(path, SCHEMA, VERSION);
    String address = file.text("address").orElseThrow(() -> file.missing("address"));
    List<ScpiMessage> queries = queries(file, "query");
    if (queries.isEmpty()) {
      throw file.missing("query");
    }
    return new InstrumentFile(
        path,
        file.build(() -> InstrumentAddress.parse("address", address)),
        messages(file, "setup"),
        messages(file, "trigger"),
        poll(file),
        queries,
        file.has("name") ? givenNames(file, queries.size()) : defaultNames(path, queries.size()),
        file.has("name"),
        format(file),
        file.number("floor_db", LOWEST_DB, 100).orElse(LOWEST_DB),
        file.longInteger("average", 1, 10_000).orElse(1L).intValue(),
        millis(file.number("settle_ms", 0, LONGEST_MS).orElse(0.0)),
        millis(file.number("timeout_ms", 1, LONGEST_MS).orElse(10_000.0)),
        file.flag("check_errors").orElse(true));
  }

  private static ReplyFormat format(TomlSection file) {
    Unit unit =
        Unit.labelled(file.choice("unit", Unit.labels()).orElseThrow(() -> file.missing("unit")));
    if (file.has("trace") && file.has("point")) {
      throw file.fault("point", "cannot stand beside trace; give one of them");
    }
    Take take =
        file.choice("trace", List.of("mean", "peak"))
            .map(name -> Take.valueOf(name.toUpperCase(Locale.ROOT)))
            .orElse(file.has("point") ? Take.POINT : Take.ONLY);
    return new ReplyFormat(
        unit, take, file.longInteger("point", 1, 1_000_000).orElse(1L).intValue());
  }

  private static Optional<Poll> poll(TomlSection file) {
    if (!file.has("poll") && !file.has("busy_bit")) {
      return Optional.empty();
    }
    List<ScpiMessage> queries = queries(file, "poll");
    if (queries.size() != 1) {
      throw file.fault("poll", "must be the one query whose reply holds busy_bit");
    }
    long bit = file.longInteger("busy_bit", 0, 31).orElseThrow(() -> file.missing("busy_bit"));
    return Optional.of(new Poll(queries.get(0), (int) bit));
  }

  private static List<ScpiMessage> queries(TomlSection file, String key) {
    List<ScpiMessage> messages = messages(file, key);
    for (ScpiMessage message : messages) {
      if (message.queries().stream().allMatch(ScpiMessage::asksCompletion)) {
        throw file.fault(key, message.quoted() + " asks for no value; a query has a question mark");
      }
    }
    return messages;
  }

  private static List<ScpiMessage> messages(TomlSection file, String key) {
    List<String> texts = oneOrMore(file, key);
    if (texts.size() > MAX_COMMANDS) {
      throw file.fault(key, "has " + texts.size() + " commands; the limit is " + MAX_COMMANDS);
    }
    return file.build(() -> texts.stream().map(text -> ScpiMessage.of(key, text)).toList());
  }

  private static List<String> givenNames(TomlSection file, int queries) {
    List<String> names = oneOrMore(file, "name").stream().map(String::strip).toList();
    if (names.size() != queries) {
      throw file.fault(
          "name", "must give one name for each query: " + queries + ", not " + names.size());
    }
    for (String name : names) {
      if (name.isEmpty()
          || name.length() > MAX_NAME_CHARS
          || !name.equals(Spelling.printable(name))) {
        throw file.fault("name", "must have 1 to " + MAX_NAME_CHARS + " printable characters");
      }
    }
    return names;
  }

  private static List<String> defaultNames(Path path, int queries) {
    String stem = Spelling.printable(MoreFiles.getNameWithoutExtension(path));
    return queries == 1
        ? List.of(stem)
        : IntStream.rangeClosed(1, queries).mapToObj(number -> stem + "-" + number).toList();
  }

  private static List<String> oneOrMore(TomlSection file, String key) {
    try {
      return file.text(key).stream().toList();
    } catch (InvalidInputException notOneText) {
      return file.texts(key).orElseThrow();
    }
  }

  private static Duration millis(double ms) {
    return Duration.ofNanos(Math.round(ms * 1e6));
  }
}
