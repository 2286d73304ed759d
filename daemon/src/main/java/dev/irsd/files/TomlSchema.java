package dev.irsd.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys and tables that a TOML table may hold, in lower case. Immutable. */
public final class TomlSchema {
  private final List<String> keys;
  private final Map<String, TomlSchema> tables;

  private TomlSchema(List<String> keys, Map<String, TomlSchema> tables) {
    this.keys = keys;
    this.tables = tables;
  }

  public static TomlSchema of(String... keys) {
    return new TomlSchema(List.of(keys), Map.of());
  }

  /** Adds a table, or an array of tables. */
  public TomlSchema with(String name, TomlSchema table) {
    Map<String, TomlSchema> extended = new LinkedHashMap<>(tables);
    extended.put(name, table);
    return new TomlSchema(keys, extended);
  }

  List<String> names() {
    List<String> names = new ArrayList<>(keys);
    tables.keySet().stream().filter(name -> !keys.contains(name)).forEach(names::add);
    return names;
  }

  @Nullable TomlSchema table(String name) {
    return tables.get(name);
  }

  /** Every table that takes this name, in words. The path is this table's own. */
  List<String> homesOf(String name, String path) {
    List<String> homes = new ArrayList<>();
    if (names().contains(name)) {
      homes.add(path.isEmpty() ? "above the first table" : "in the table \"" + path + "\"");
    }
    tables.forEach(
        (child, schema) -> homes.addAll(schema.homesOf(name, TomlSection.join(path, child))));
    return homes;
  }
}
