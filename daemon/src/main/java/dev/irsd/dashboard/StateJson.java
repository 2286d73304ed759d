package dev.irsd.dashboard;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.Ints;
import dev.irsd.codebook.CellState;
import dev.irsd.codebook.SurfaceLayout;
import dev.irsd.control.internal.runs.RunTracker;
import dev.irsd.control.internal.runs.RunView;
import dev.irsd.dashboard.internal.JsonColumn;
import dev.irsd.dashboard.internal.RunJson;
import dev.irsd.files.JsonLines;
import dev.irsd.model.Decibels;
import dev.irsd.model.InformationReceiver;
import dev.irsd.model.Objective;
import dev.irsd.model.Reception;
import dev.irsd.model.Solution;
import dev.irsd.v1.BoardStatus;
import dev.irsd.v1.DaemonStatus;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** All that the dashboard's page shows, as one object. */
record StateJson(
    Supplier<DaemonStatus> statuses,
    SurfaceLayout layout,
    RecentSlots recentSlots,
    RecentEvents events,
    RunTracker runs) {
  String now() {
    DaemonStatus status = statuses.get();
    return JsonLines.object(
        out -> {
          writeDaemon(status, out);
          writeSurface(status, out);
          writeBoards(status, out);
          writeSlots(out);
          writeSeries(out);
          writeEvents(out);
          writeRun(status, out);
        });
  }

  private static void writeDaemon(DaemonStatus status, JsonGenerator out) throws IOException {
    out.writeStringField("version", status.getVersion());
    out.writeStringField("solver", status.getSolver());
    out.writeStringField("client", status.getControllingClient());
    out.writeBooleanField("stuck", status.getSlotThreadStuck());
    out.writeBooleanField("recording", status.getRecording());
    out.writeNumberField("deadline_ms", status.getDeadlineUs() / 1e3);
  }

  private void writeSurface(DaemonStatus status, JsonGenerator out) throws IOException {
    out.writeObjectFieldStart("surface");
    out.writeStringField("codebook", status.getCodebookFingerprint());
    out.writeNumberField("tiles_across", layout.tilesAcross());
    out.writeNumberField("tiles_down", layout.tilesDown());
    out.writeNumberField("tile_columns", layout.columnsPerTile());
    out.writeNumberField("tile_rows", layout.rowsPerTile());
    out.writeArrayFieldStart("state_phases_deg");
    for (CellState state : layout.states().levels()) {
      out.writeNumber(state.phaseDeg());
    }
    out.writeEndArray();
    writeIntegers("modes", status.getModesList(), out);
    writeIntegers("held", status.getHeldModesList(), out);
    out.writeEndObject();
  }

  private static void writeBoards(DaemonStatus status, JsonGenerator out) throws IOException {
    out.writeArrayFieldStart("boards");
    for (BoardStatus board : status.getBoardsList()) {
      out.writeStartObject();
      out.writeStringField("name", board.getName());
      out.writeBooleanField("up", board.getUp());
      out.writeStringField("detail", board.getDetail());
      out.writeNumberField("round_trip_ms", board.getRoundTripUs() / 1e3);
      out.writeNumberField("retries", board.getCountersOrDefault("retries", 0));
      writeIntegers("tiles", board.getTilesList(), out);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private void writeSlots(JsonGenerator out) throws IOException {
    RecentSlots.Seen last = recentSlots.last().orElse(null);
    if (last != null) {
      out.writeObjectFieldStart("last");
      out.writeNumberField("age_s", recentSlots.ageS(last));
      out.writeStringField("outcome", last.result().outcome().label());
      out.writeStringField("reason", last.result().verdict().explanation());
      out.writeEndObject();
    }
    RecentSlots.Seen applied = recentSlots.lastApplied().orElse(null);
    if (applied != null) {
      out.writeObjectFieldStart("applied");
      out.writeNumberField("age_s", recentSlots.ageS(applied));
      Solution solution = applied.result().verdict().solution();
      boolean seeksMargin = solution != null && !Double.isNaN(solution.commonMarginDb());
      out.writeStringField(
          "objective", (seeksMargin ? Objective.MAX_MARGIN : Objective.MIN_POWER).label());
      out.writeArrayFieldStart("receivers");
      for (Reception reception : applied.result().verdict().receptions()) {
        boolean decodes = reception.receiver() instanceof InformationReceiver;
        DoubleUnaryOperator shown = decodes ? Decibels::fromRatio : DoubleUnaryOperator.identity();
        out.writeStartObject();
        out.writeStringField("id", reception.receiver().id());
        out.writeBooleanField("decodes", decodes);
        JsonLines.writeFinite(out, "gets", shown.applyAsDouble(reception.achieved()));
        JsonLines.writeFinite(out, "needs", shown.applyAsDouble(reception.required()));
        JsonLines.writeFinite(out, "margin_db", reception.marginDb());
        out.writeBooleanField("falls_short", !reception.isMet());
        out.writeEndObject();
      }
      out.writeEndArray();
      out.writeEndObject();
    }
  }

  private void writeSeries(JsonGenerator out) throws IOException {
    List<RecentSlots.Point> points = recentSlots.points();
    out.writeObjectFieldStart("series");
    out.writeNumberField("step_s", RecentSlots.STEP_NS / 1e9);
    JsonColumn.write("frames", points, RecentSlots.Point::frames, out);
    JsonColumn.write("on_time", points, RecentSlots.Point::onTime, out);
    JsonColumn.write("power_dbm", points, RecentSlots.Point::powerDbm, out);
    JsonColumn.write("bound_dbm", points, RecentSlots.Point::boundDbm, out);
    JsonColumn.write("common_margin_db", points, RecentSlots.Point::marginDb, out);
    JsonColumn.write("common_margin_bound_db", points, RecentSlots.Point::marginBoundDb, out);
    JsonColumn.write("median_ms", points, RecentSlots.Point::medianMs, out);
    JsonColumn.write("longest_ms", points, RecentSlots.Point::longestMs, out);
    out.writeEndObject();
  }

  private void writeRun(DaemonStatus status, JsonGenerator out) throws IOException {
    boolean isTaken = !status.getControllingClient().isEmpty();
    out.writeStringField("probing", isTaken ? runs.call().map(RunJson::label).orElse("") : "");
    RunView run = runs.view().orElse(null);
    if (run != null) {
      RunJson.write(run, out);
    }
  }

  private void writeEvents(JsonGenerator out) throws IOException {
    out.writeArrayFieldStart("events");
    for (RecentEvents.Event event : events.newestFirst()) {
      out.writeStartObject();
      out.writeNumberField("epoch_ms", event.epochMs());
      out.writeStringField("level", event.level());
      out.writeStringField("text", event.text());
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  private static void writeIntegers(String key, List<Integer> values, JsonGenerator out)
      throws IOException {
    out.writeFieldName(key);
    out.writeArray(Ints.toArray(values), 0, values.size());
  }
}
