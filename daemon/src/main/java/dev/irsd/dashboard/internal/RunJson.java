package dev.irsd.dashboard.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.irsd.control.internal.runs.LevelHistory;
import dev.irsd.control.internal.runs.RunView;
import dev.irsd.files.JsonLines;
import dev.irsd.model.Modes;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Writes the field "run" of the dashboard's state. */
public final class RunJson {
  private RunJson() {}

  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  public static void write(RunView run, JsonGenerator out) throws IOException {
    out.writeObjectFieldStart("run");
    out.writeStringField("kind", label(run.kind()));
    out.writeStringField("phase", label(run.phase()));
    out.writeStringField("client", run.client());
    out.writeStringField("note", run.note());
    out.writeNumberField("steps", run.steps());
    out.writeNumberField("missed", run.missed());
    out.writeNumberField("planned", run.planned());
    out.writeNumberField("elapsed_s", run.elapsedS());
    JsonLines.writeFinite(out, "left_s", run.leftS());
    out.writeNumberField("quiet_s", run.quietS());
    Modes best = run.best();
    if (best != null) {
      out.writeFieldName("best_modes");
      out.writeArray(best.toArray(), 0, best.tiles());
    }
    out.writeArrayFieldStart("receivers");
    for (RunView.Levels levels : run.levels()) {
      write(levels, out);
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private static void write(RunView.Levels levels, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("id", levels.receiver().id());
    JsonLines.writeFinite(out, "target_db", levels.receiver().targetDb());
    out.writeBooleanField("at_most", levels.receiver().atMost());
    JsonLines.writeFinite(out, "last_db", levels.lastDb());
    JsonLines.writeFinite(out, "best_db", levels.bestDb());
    out.writeObjectFieldStart("series");
    out.writeNumberField("step_readings", levels.readingsAPoint());
    writeRounded("lowest_db", levels.points(), LevelHistory.Point::lowestDb, out);
    writeRounded("highest_db", levels.points(), LevelHistory.Point::highestDb, out);
    writeRounded("best_db", levels.points(), LevelHistory.Point::bestDb, out);
    out.writeEndObject();
    out.writeEndObject();
  }

  private static void writeRounded(
      String key,
      List<LevelHistory.Point> points,
      ToDoubleFunction<LevelHistory.Point> levelDb,
      JsonGenerator out)
      throws IOException {
    JsonColumn.write(
        key, points, point -> Math.rint(100 * levelDb.applyAsDouble(point)) / 100, out);
  }
}
