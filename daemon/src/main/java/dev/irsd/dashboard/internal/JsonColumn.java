package dev.irsd.dashboard.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Writes one line of a chart, with null for its gaps. */
public final class JsonColumn {
  private JsonColumn() {}

  public static <P> void write(
      String key, List<P> points, ToDoubleFunction<P> column, JsonGenerator out)
      throws IOException {
    out.writeArrayFieldStart(key);
    for (P point : points) {
      double value = column.applyAsDouble(point);
      if (Double.isFinite(value)) {
        out.writeNumber((float) value);
      } else {
        out.writeNull();
      }
    }
    out.writeEndArray();
  }
}
