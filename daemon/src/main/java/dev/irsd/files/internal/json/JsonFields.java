package dev.irsd.files.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Walks one JSON object's fields, and keeps their lines for faults that show only at its end. */
public final class JsonFields {
  private final JsonCursor json;
  private final List<String> known;
  private final String line;
  private final String path;
  private final Set<String> seen = new HashSet<>();
  private final Map<String, String> lineByKey = new HashMap<>();
  private String key = "";

  public JsonFields(JsonCursor json, String expected, List<String> known) throws IOException {
    json.expect(JsonToken.START_OBJECT, expected);
    this.json = json;
    this.known = known;
    this.line = json.line();
    this.path = json.path();
  }

  /** Moves to the next field's value, or to the object's end. A null field counts as absent. */
  public boolean next() throws IOException {
    while (json.advance() && !json.isAt(JsonToken.END_OBJECT)) {
      key = json.key().toLowerCase(Locale.ROOT);
      if (!known.contains(key)) {
        throw json.fault("is not a known key; " + Spelling.hint(key, known));
      }
      if (!seen.add(key)) {
        throw json.fault("is given twice");
      }
      if (json.advance() && !json.isAt(JsonToken.VALUE_NULL)) {
        lineByKey.put(key, json.line());
        return true;
      }
    }
    return false;
  }

  /** The present field's key, in lower case. */
  public String key() {
    return key;
  }

  public boolean has(String name) {
    return lineByKey.containsKey(name);
  }

  public void require(String... names) {
    for (String name : names) {
      if (!has(name)) {
        throw fault(name, "is missing");
      }
    }
  }

  public <T> T required(String name, @Nullable T value) {
    if (value == null) {
      throw fault(name, "is missing");
    }
    return value;
  }

  /** Runs a constructor whose faults name a path inside this object, and completes their place. */
  public <T> T build(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (InvalidInputException e) {
      throw fault(e.place(), e.reason());
    }
  }

  public InvalidInputException fault(String innerPath, String reason) {
    String faultLine = lineByKey.getOrDefault(innerPath.replaceFirst("\\[.*", ""), line);
    return new InvalidInputException(
        faultLine + ": " + (path.isEmpty() ? innerPath : path + "." + innerPath), reason);
  }
}
