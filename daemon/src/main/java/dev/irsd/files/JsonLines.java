package dev.irsd.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes a JSON object as one line. */
public final class JsonLines {
  /** The JDK's own digits for a double differ between releases; Jackson's do not. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** Writes what stands between the braces. */
  @FunctionalInterface
  public interface Fields {
    void writeTo(JsonGenerator out) throws IOException;
  }

  private JsonLines() {}

  /** The object, without a line end. */
  public static String object(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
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

  static void writeComplexList(JsonGenerator out, double[] parts, int offset, int size)
      throws IOException {
    out.writeStartArray();
    for (int n = 0; n < size; n++) {
      out.writeArray(parts, offset + 2 * n, 2);
    }
    out.writeEndArray();
  }
}
