package dev.irsd.files;

import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One table of a {@link TomlFile}, read by type. Keys are asked for in lower case. Every fault is
 * an {@link InvalidInputException} that names the file, the line and the key. Immutable.
 */
public final class TomlSection {
  private final String place;
  private final String path;
  private final Map<String, Entry> entries;

  /** The file is that which gave the value. */
  record Entry(Object value, String place, String file) {}

  TomlSection(String place, String path, Map<String, Entry> entries) {
    this.place = place;
    this.path = path;
    this.entries = entries;
  }

  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /** For a key that takes either a value or a table. */
  public boolean holdsTable(String key) {
    return entry(key).filter(entry -> entry.value() instanceof TomlSection).isPresent();
  }

  public Optional<String> text(String key) {
    return entry(key).map(entry -> as(entry, String.class, "text in quotes"));
  }

  /** One of the known names, in any letter case. A whole number counts as its digits. */
  public Optional<String> choice(String key, Collection<String> known) {
    return entry(key)
        .map(
            entry -> {
              String written =
                  entry.value() instanceof Long number
                      ? number.toString()
                      : as(entry, String.class, "a name in quotes");
              return Spelling.choose(entry.place(), written, known);
            });
  }

  /** An absolute path. A relative one counts from the folder of the file that gives it. */
  public Optional<Path> path(String key) {
    return entry(key)
        .map(
            entry -> {
              String written = as(entry, String.class, "a path in quotes");
              if (written.isBlank() || written.chars().anyMatch(Character::isISOControl)) {
                throw new InvalidInputException(
                    entry.place(), "must be a path, without control characters");
              }
              return Path.of(entry.file()).toAbsolutePath().resolveSibling(written).normalize();
            });
  }

  public Optional<Boolean> flag(String key) {
    return entry(key).map(entry -> as(entry, Boolean.class, "true or false"));
  }

  public Optional<Double> number(String key) {
    return entry(key).map(entry -> as(entry, Number.class, "a number").doubleValue());
  }

  public Optional<Double> number(String key, double least, double most) {
    number(key).ifPresent(value -> Limits.checkRange(placeOf(key), value, least, most));
    return number(key);
  }

  public Optional<Long> longInteger(String key, long least, long most) {
    return entry(key).map(entry -> whole(entry, least, most));
  }

  public Optional<Integer> integer(String key) {
    return longInteger(key, Integer.MIN_VALUE, Integer.MAX_VALUE).map(Long::intValue);
  }

  public Optional<List<Integer>> integers(String key, int least, int most) {
    return entry(key)
        .map(list -> items(list).stream().map(item -> (int) whole(item, least, most)).toList());
  }

  public Optional<List<String>> texts(String key) {
    return entry(key)
        .map(
            list ->
                items(list).stream()
                    .map(item -> as(item, String.class, "text in quotes"))
                    .toList());
  }

  /** For each item of a list, a table that holds only that item, under another key. */
  public List<TomlSection> eachAs(String listKey, String itemKey) {
    return items(entry(listKey).orElseThrow(() -> missing(listKey))).stream()
        .map(item -> new TomlSection(place, path, Map.of(itemKey, item)))
        .toList();
  }

  /** A table; an empty one if it is absent. */
  public TomlSection table(String key) {
    return entry(key)
        .map(entry -> as(entry, TomlSection.class, "one table, headed [" + join(path, key) + "]"))
        .orElseGet(() -> new TomlSection(place, join(path, key), Map.of()));
  }

  /** An array of tables. A single table counts as an array of one. */
  public List<TomlSection> tables(String key) {
    String expected =
        "a table, in braces or headed [[" + join(path, key).replaceAll("\\[\\d+]", "") + "]]";
    return entry(key).stream()
        .flatMap(entry -> (entry.value() instanceof List ? items(entry) : List.of(entry)).stream())
        .map(item -> as(item, TomlSection.class, expected))
        .toList();
  }

  /** Merges tables key by key; anything else is replaced. Each value keeps its own place. */
  public TomlSection overriddenBy(TomlSection overrides) {
    Map<String, Entry> merged = new LinkedHashMap<>(entries);
    overrides.entries.forEach((key, entry) -> merged.merge(key, entry, TomlSection::override));
    return new TomlSection(overrides.place, overrides.path, merged);
  }

  /** Runs a constructor whose faults name a bare key, and gives them that key's place. */
  public <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InvalidInputException e) {
      boolean isPlaced = e.place().contains(": ");
      throw isPlaced ? e : fault(e.place(), e.reason());
    }
  }

  public InvalidInputException fault(String key, String reason) {
    return new InvalidInputException(placeOf(key), reason);
  }

  public InvalidInputException missing(String key) {
    return fault(key, "is missing");
  }

  static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private Optional<Entry> entry(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  private String placeOf(String key) {
    return entry(key).map(Entry::place).orElse(place + ": " + join(path, key));
  }

  private static Entry override(Entry base, Entry over) {
    return base.value() instanceof TomlSection lower && over.value() instanceof TomlSection upper
        ? new Entry(lower.overriddenBy(upper), over.place(), over.file())
        : over;
  }

  private static List<Entry> items(Entry list) {
    List<Entry> items = new ArrayList<>();
    for (Object item : as(list, List.class, "a list in square brackets")) {
      items.add(new Entry(item, list.place() + "[" + items.size() + "]", list.file()));
    }
    return items;
  }

  private static long whole(Entry entry, long least, long most) {
    // People write a baud rate as 1e6.
    long value =
        entry.value() instanceof Double real && real == Math.rint(real) && Math.abs(real) < 0x1p53
            ? real.longValue()
            : as(entry, Long.class, "a whole number");
    if (value < least || value > most) {
      throw new InvalidInputException(
          entry.place(), "must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  private static <T> T as(Entry entry, Class<T> type, String expected) {
    if (!type.isInstance(entry.value())) {
      throw new InvalidInputException(
          entry.place(), "must be " + expected + ", not " + describe(entry.value()));
    }
    return type.cast(entry.value());
  }

  private static String describe(Object value) {
    if (value instanceof String text) {
      return "the text \"" + Spelling.excerpt(text) + "\"";
    }
    if (value instanceof TomlSection) {
      return "a table";
    }
    return value instanceof List ? "a list" : value.toString();
  }
}
