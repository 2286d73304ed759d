package dev.irsd.files;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.irsd.files.internal.json.JsonOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes a JSON object as one line. */
public final class JsonLines {
  /** Writes what stands between the braces. */
  @FunctionalInterface
  public interface Fields {
    void writeTo(JsonGenerator out) throws IOException;
  }

  private JsonLines() {}

  /** The object, without a line end. */
  public static String object(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JsonOutput.to(text)) {
      out.writeStartObject();
      fields.writeTo(out);
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes null for NaN and the infinities, which JSON lacks. */
  public static void writeFinite(JsonGenerator out, String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumberField(key, value);
    } else {
      out.writeNullField(key);
    }
  }
}
