package dev.irsd.files.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;

/** What all writers of JSON share. */
public final class JsonOutput {
  /** The JDK's own digits for a double differ between releases; Jackson's do not. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .build();

  private JsonOutput() {}

  /** Closing the generator neither closes nor flushes the writer. */
  public static JsonGenerator to(Writer text) throws IOException {
    return JSON.createGenerator(text);
  }

  public static void writeComplexList(JsonGenerator out, double[] parts, int offset, int size)
      throws IOException {
    out.writeStartArray();
    for (int n = 0; n < size; n++) {
      out.writeArray(parts, offset + 2 * n, 2);
    }
    out.writeEndArray();
  }
}
