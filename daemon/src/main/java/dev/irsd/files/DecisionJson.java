package dev.irsd.files;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.irsd.files.internal.json.JsonOutput;
import dev.irsd.model.Beams;
import dev.irsd.model.ComplexVector;
import dev.irsd.model.Solution;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A decision as JSON. The name and the reason may be absent, and the margins are there only under
 * their objective.
 */
public final class DecisionJson {
  private DecisionJson() {}

  /** One line, without its line end. */
  public static String line(@Nullable String name, Solution solution, double solveUs) {
    return line(name, solution, solveUs, "");
  }

  /** With a reason, unless that is empty. */
  public static String line(
      @Nullable String name, Solution solution, double solveUs, String reason) {
    return line(name, solution, solveUs, reason, List.of());
  }

  /** With the receivers that an answer at a fixed power leaves below their requirement. */
  public static String line(
      @Nullable String name,
      Solution solution,
      double solveUs,
      String reason,
      List<String> shortReceiverIds) {
    return JsonLines.object(
        out -> {
          if (name != null) {
            out.writeStringField("name", name);
          }
          boolean answered = solution.hasAnswer();
          int[] modes = answered ? solution.modes().toArray() : new int[0];
          out.writeStringField("status", solution.status().name().toLowerCase(Locale.ROOT));
          if (!reason.isEmpty()) {
            out.writeStringField("reason", reason);
          }
          out.writeFieldName("modes");
          out.writeArray(modes, 0, modes.length);
          JsonLines.writeFinite(out, "power_w", answered ? solution.powerW() : Double.NaN);
          JsonLines.writeFinite(out, "lower_bound_w", solution.lowerBoundW());
          if (!Double.isNaN(solution.commonMarginBoundDb())) {
            JsonLines.writeFinite(out, "common_margin_db", solution.commonMarginDb());
            JsonLines.writeFinite(out, "common_margin_bound_db", solution.commonMarginBoundDb());
            out.writeFieldName("short_receiver_ids");
            out.writeArray(shortReceiverIds.toArray(String[]::new), 0, shortReceiverIds.size());
          }
          out.writeNumberField("candidate_modes", solution.candidateModes());
          JsonLines.writeFinite(out, "solve_us", solveUs);
          writeBeams(out, answered ? solution.beams() : Beams.NONE);
        });
  }

  private static void writeBeams(JsonGenerator out, Beams beams) throws IOException {
    out.writeObjectFieldStart("beams");
    for (Map.Entry<String, ComplexVector> beam : beams.information().entrySet()) {
      out.writeFieldName(beam.getKey());
      JsonOutput.writeComplexList(out, beam.getValue().toArray(), 0, beam.getValue().size());
    }
    out.writeEndObject();
    out.writeArrayFieldStart("energy_beams");
    for (ComplexVector beam : beams.energy()) {
      JsonOutput.writeComplexList(out, beam.toArray(), 0, beam.size());
    }
    out.writeEndArray();
  }
}
