package dev.irsd.cli.internal.bench;

import static dev.irsd.cli.TextTable.decimal;
import static dev.irsd.cli.TextTable.left;
import static dev.irsd.cli.TextTable.right;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.primitives.Ints;
import dev.irsd.cli.TextTable;
import dev.irsd.files.JsonLines;
import dev.irsd.files.Spelling;
import dev.irsd.instrument.internal.readings.PowerLog;
import dev.irsd.probing.internal.power.LogVerdict;
import dev.irsd.probing.internal.power.LogVerdict.Prediction;
import dev.irsd.probing.internal.power.LogVerdict.Supported;
import dev.irsd.probing.internal.power.LogVerdict.Unsupported;
import dev.irsd.probing.internal.power.Targets;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What {@code irsd fit} says of a log, for people and as JSON.
 *
 * @param targeted the receivers that the user gave a target
 */
record FitReport(PowerLog log, LogVerdict verdict, Targets targets, Set<Integer> targeted) {
  private static final Prediction NO_PREDICTION =
      new Prediction(Double.NaN, Double.NaN, Double.NaN);
  private static final LogVerdict.Check NO_CHECK = new LogVerdict.Check(Double.NaN, Double.NaN);

  void print(PrintWriter out) {
    TextTable facts = new TextTable(left("Surface"), left(log.shape().describe()));
    facts.add(
        "Rows",
        log.patterns().size()
            + ", with "
            + verdict.patterns()
            + (verdict.patterns() == 1 ? " pattern" : " different patterns")
            + (log.leftOut() > 0 ? "; " + log.leftOut() + " more had no reading" : ""));
    facts.add("Best measured", hex(verdict.measured().levels()));
    facts.add(
        "Predicted best",
        verdict.outcome() instanceof Supported best ? hex(best.levels()) : "none");
    facts.print(out);
    out.println();
    TextTable table =
        new TextTable(
            left("receiver"),
            left("goal"),
            right("held-back miss dB"),
            right("explained %"),
            right("best measured dB"),
            right("predicted dB"),
            right("likely range dB"));
    for (int i = 0; i < targets.receivers(); i++) {
      table.add(
          log.receivers().get(i),
          goal(i),
          decimal(check(i).errorDb(), 2),
          decimal(100 * check(i).explained(), 1),
          decimal(verdict.measured().levelsDb().get(i), 2),
          decimal(prediction(i).levelDb(), 1),
          range(prediction(i)));
    }
    table.print(out);
    if (verdict.outcome() instanceof Unsupported refusal) {
      out.println();
      out.println("The log cannot support a best pattern: " + refusal.reason() + ".");
      if (refusal.rowsNeeded() != null) {
        out.println(
            "Try about " + refusal.rowsNeeded() + " rows of random patterns, on a steady channel.");
      } else if (refusal.cause() != LogVerdict.Cause.ALL_MEASURED) {
        out.println("More rows of this kind are unlikely to help.");
      }
    }
  }

  /** What a user should know before trusting the pattern. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!(verdict.outcome() instanceof Supported)) {
      return notes;
    }
    int changing = log.shape().cells() - verdict.fixedCells();
    if (verdict.fixedCells() > 0) {
      notes.add(
          verdict.fixedCells()
              + " cells never change in the log, so the pattern leaves them as they are");
    }
    if (verdict.groups() < changing) {
      notes.add(
          changing
              + " cells change only in "
              + verdict.groups()
              + " groups, so the pattern is the best that keeps those groups");
    }
    for (int i = 0; i < targets.receivers(); i++) {
      if (targeted.contains(i) && targets.marginDb(i, prediction(i).levelDb()) < 0) {
        notes.add(Spelling.excerpt(log.receivers().get(i)) + " is predicted to miss its target");
      }
    }
    List<Double> predictedDb =
        IntStream.range(0, targets.receivers()).mapToObj(i -> prediction(i).levelDb()).toList();
    notes.add(
        targets.worstMarginDb(predictedDb) > targets.worstMarginDb(verdict.measured().levelsDb())
            ? "the level is a prediction; read the pattern to confirm it"
            : "the best measured row beats the prediction, perhaps by luck; read both patterns again");
    return notes;
  }

  String json() {
    return JsonLines.object(
        out -> {
          out.writeNumberField("columns", log.shape().columns());
          out.writeNumberField("rows", log.shape().rows());
          out.writeNumberField("phase_bits", log.shape().phaseBits());
          out.writeNumberField("readings", log.patterns().size());
          out.writeNumberField("missed_readings", log.leftOut());
          out.writeNumberField("patterns", verdict.patterns());
          out.writeNumberField("fixed_cells", verdict.fixedCells());
          out.writeNumberField("cell_groups", verdict.groups());
          out.writeStringField("best_measured_pattern", hex(verdict.measured().levels()));
          out.writeNumberField("best_measured_readings", verdict.measured().readings());
          out.writeBooleanField("supported", verdict.outcome() instanceof Supported);
          if (verdict.outcome() instanceof Supported best) {
            out.writeStringField("pattern", hex(best.levels()));
          } else if (verdict.outcome() instanceof Unsupported refusal) {
            out.writeStringField("cause", refusal.cause().name().toLowerCase(Locale.ROOT));
            out.writeStringField("reason", refusal.reason());
            if (refusal.rowsNeeded() != null) {
              out.writeNumberField("readings_needed", refusal.rowsNeeded());
            }
          }
          out.writeArrayFieldStart("receivers");
          for (int i = 0; i < targets.receivers(); i++) {
            writeReceiver(out, i);
          }
          out.writeEndArray();
        });
  }

  String hex(List<Integer> levels) {
    return SurfaceCells.hex(Ints.toArray(levels), log.shape().phaseBits());
  }

  private void writeReceiver(JsonGenerator out, int receiver) throws IOException {
    out.writeStartObject();
    out.writeStringField("name", log.receivers().get(receiver));
    out.writeStringField("goal", goal(receiver));
    JsonLines.writeFinite(out, "held_back_miss_db", check(receiver).errorDb());
    JsonLines.writeFinite(out, "explained", check(receiver).explained());
    JsonLines.writeFinite(out, "best_measured_db", verdict.measured().levelsDb().get(receiver));
    JsonLines.writeFinite(out, "predicted_db", prediction(receiver).levelDb());
    JsonLines.writeFinite(out, "predicted_low_db", prediction(receiver).lowDb());
    JsonLines.writeFinite(out, "predicted_high_db", prediction(receiver).highDb());
    out.writeEndObject();
  }

  private String goal(int receiver) {
    return targets.atMost().get(receiver) ? "null" : "peak";
  }

  private LogVerdict.Check check(int receiver) {
    return verdict.checks().isEmpty() ? NO_CHECK : verdict.checks().get(receiver);
  }

  private Prediction prediction(int receiver) {
    return verdict.outcome() instanceof Supported best
        ? best.predictions().get(receiver)
        : NO_PREDICTION;
  }

  private static String range(Prediction prediction) {
    if (Double.isNaN(prediction.levelDb())) {
      return "-";
    }
    return (Double.isFinite(prediction.lowDb())
            ? decimal(prediction.lowDb(), 1) + " to "
            : "below ")
        + decimal(prediction.highDb(), 1);
  }
}
