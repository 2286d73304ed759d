package dev.irsd.files;

import dev.irsd.model.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses a versioned TOML file, and refuses every key that its schema lacks. */
public final class TomlFile {
  public static final int MAX_BYTES = 1 << 20;

  private static final TomlSchema NO_KEYS = TomlSchema.of();

  private final String name;
  private final TomlSchema rootSchema;

  private TomlFile(String name, TomlSchema rootSchema) {
    this.name = name;
    this.rootSchema = rootSchema;
  }

  public static TomlSection read(Path file, TomlSchema schema, int newestVersion) {
    return parse(file.toString(), TextFiles.read(file, MAX_BYTES), schema, newestVersion);
  }

  /**
   * Parses text that errors will call by the given name.
   *
   * @param newestVersion the most that the top-level key {@code version} may be
   */
  public static TomlSection parse(String name, String text, TomlSchema schema, int newestVersion) {
    TomlParseResult parsed = Toml.parse(text);
    TomlFile file = new TomlFile(name, schema);
    if (parsed.hasErrors()) {
      TomlParseError first = parsed.errors().get(0);
      throw new InvalidInputException(
          file.place(first.position()),
          "is not valid TOML at column " + first.position().column() + ": " + first.getMessage());
    }
    file.checkVersion(parsed, newestVersion);
    return file.section(parsed, name, "", schema);
  }

  /** Comes first, because a newer file's unknown keys are only a symptom. */
  private void checkVersion(TomlTable root, int newestVersion) {
    for (String key : root.keySet()) {
      if (key.equalsIgnoreCase("version")) {
        String place = place(root.inputPositionOf(List.of(key))) + ": version";
        if (!(root.get(List.of(key)) instanceof Long version)) {
          throw new InvalidInputException(place, "must be a whole number");
        }
        FormatVersion.check(place, version, newestVersion);
      }
    }
  }

  private TomlSection section(TomlTable table, String place, String path, TomlSchema schema) {
    Map<String, TomlSection.Entry> entries = new LinkedHashMap<>();
    for (String written : table.keySet()) {
      String key = written.toLowerCase(Locale.ROOT);
      String line = place(table.inputPositionOf(List.of(written)));
      String keyPath = TomlSection.join(path, Spelling.excerpt(written));
      String keyPlace = line + ": " + keyPath;
      if (!schema.names().contains(key)) {
        throw new InvalidInputException(keyPlace, "is not a known key; " + hint(key, schema));
      }
      if (entries.containsKey(key)) {
        throw new InvalidInputException(keyPlace, "is given twice, in different letter case");
      }
      Object raw = Objects.requireNonNull(table.get(List.of(written)));
      TomlSchema inner = Objects.requireNonNullElse(schema.table(key), NO_KEYS);
      entries.put(key, new TomlSection.Entry(value(raw, line, keyPath, inner), keyPlace, name));
    }
    return new TomlSection(place, path, entries);
  }

  private Object value(Object raw, String line, String path, TomlSchema schema) {
    if (raw instanceof TomlTable table) {
      if (schema.names().isEmpty()) {
        throw new InvalidInputException(line + ": " + path, "must be a value, not a table");
      }
      return section(table, line, path, schema);
    }
    if (raw instanceof TomlArray array) {
      List<Object> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(
            value(array.get(i), place(array.inputPositionOf(i)), path + "[" + i + "]", schema));
      }
      return items;
    }
    return raw;
  }

  private String hint(String key, TomlSchema schema) {
    List<String> homes = rootSchema.homesOf(key, "");
    return homes.isEmpty()
        ? Spelling.hint(key, schema.names())
        : "it belongs " + String.join(" or ", homes);
  }

  private String place(@Nullable TomlPosition position) {
    return position == null ? name : name + ":" + position.line();
  }
}
