package dev.irsd.sim.radio;

import static dev.irsd.cli.TextTable.left;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.irsd.cli.TextTable;
import dev.irsd.files.JsonLines;
import dev.irsd.files.Spelling;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A score for people and for programs. */
public final class ScoreReport {
  private ScoreReport() {}

  public static void writeFields(Score score, JsonGenerator out) throws IOException {
    out.writeNumberField("slots", score.slots());
    out.writeNumberField("answered", score.answered());
    out.writeNumberField("on_time", score.onTime());
    out.writeNumberField("qos_violations", score.qosViolations());
    out.writeNumberField("outages", score.outages());
    out.writeNumberField("stray_answers", score.strayAnswers());
    out.writeNumberField("proven_optimal", score.tally().proven());
    out.writeNumberField("deadline_us", score.deadlineUs());
    out.writeNumberField("latency_us_p50", score.latencyUs(50));
    out.writeNumberField("latency_us_p90", score.latencyUs(90));
    out.writeNumberField("latency_us_p99", score.latencyUs(99));
    out.writeNumberField("latency_us_max", score.latencyUs(100));
    out.writeNumberField("solve_us_p50", score.tally().solveUs(50));
    JsonLines.writeFinite(out, "mean_power_dbm", score.tally().meanPowerDbm());
    if (!Double.isNaN(score.tally().meanCommonMarginDb())) {
      JsonLines.writeFinite(out, "mean_common_margin_db", score.tally().meanCommonMarginDb());
      JsonLines.writeFinite(out, "mean_measured_margin_db", score.measuredMarginDb());
      JsonLines.writeFinite(out, "margin_error_db", score.marginErrorDb());
      out.writeNumberField("fell_short", score.tally().fellShort());
    }
    out.writeObjectFieldStart("outcomes");
    for (Map.Entry<String, Long> outcome : score.tally().outcomes().entrySet()) {
      out.writeNumberField(outcome.getKey(), outcome.getValue());
    }
    out.writeEndObject();
  }

  public static TextTable table(Score score) {
    TextTable table = new TextTable(left("Measured by the simulated radio"), left(""));
    table.add("Frames answered", score.answered() + " of " + score.slots());
    table.add(
        "On time, with beams within " + score.deadlineUs() / 1e3 + " ms",
        share(score.onTime(), score.slots()));
    table.add("QoS violations", Long.toString(score.qosViolations()));
    if (score.imperfect() > 0) {
      table.add("Outages on the true channel", share(score.outages(), score.imperfect()));
    }
    table.add("Proven optimal", share(score.tally().proven(), score.slots()));
    table.add(
        "Latency p50 / p90 / p99 / max",
        Stream.of(50, 90, 99, 100)
            .map(rank -> TextTable.decimal(score.latencyUs(rank) / 1e3, 2))
            .collect(Collectors.joining(" / ", "", " ms")));
    table.add("Mean transmit power", TextTable.decimal(score.tally().meanPowerDbm(), 2) + " dBm");
    if (!Double.isNaN(score.tally().meanCommonMarginDb())) {
      table.add(
          "Mean common margin, stated / measured",
          TextTable.decimal(score.tally().meanCommonMarginDb(), 2)
              + " / "
              + TextTable.decimal(score.measuredMarginDb(), 2)
              + " dB");
      table.add(
          "Largest difference between them", TextTable.decimal(score.marginErrorDb(), 3) + " dB");
      table.add("Slots with a negative margin", share(score.tally().fellShort(), score.slots()));
    }
    table.add("Outcomes", score.tally().outcomesInWords());
    if (!score.tally().lastTrouble().isEmpty()) {
      table.add("Last without beams", Spelling.printable(score.tally().lastTrouble()));
    }
    if (score.strayAnswers() > 0) {
      table.add("Answers to no open frame", Long.toString(score.strayAnswers()));
    }
    return table;
  }

  private static String share(long count, long total) {
    return count + " (" + TextTable.decimal(100.0 * count / total, 2) + "%)";
  }
}
