package dev.irsd.cli.internal.bench;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.irsd.cli.TextTable;
import dev.irsd.cli.internal.CellText;
import dev.irsd.files.JsonLines;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A finished run, for a person or as JSON.
 *
 * @param start the readings of the starting pattern
 * @param best the readings of the best pattern, taken after it was chosen
 */
record Summary(
    String command,
    SurfaceCells surface,
    List<String> receivers,
    Path log,
    Finding finding,
    boolean isSet,
    List<List<Reading>> start,
    List<StepReader.Taken> steps,
    List<List<Reading>> best) {
  private static final int MOST_DRAWN_CELLS = 4096;

  double startDb(int receiver) {
    return meanDb(start, receiver);
  }

  double bestDb(int receiver) {
    return meanDb(best, receiver);
  }

  /** How much worse than at the start even the luckiest receiver is. NaN without readings. */
  double leastLossDb(IntPredicate isNulled) {
    return IntStream.range(0, receivers.size())
        .mapToDouble(i -> (isNulled.test(i) ? -1 : 1) * (startDb(i) - bestDb(i)))
        .min()
        .orElse(Double.NaN);
  }

  void print(PrintWriter out) {
    TextTable facts =
        new TextTable(
            TextTable.left("Readings"),
            TextTable.left(
                steps.size()
                    + (resumed() > 0 ? ", " + resumed() + " of them from the log" : "")
                    + (missed() > 0 ? ", " + missed() + " missed" : "")
                    + (finding.isStopped() ? ", stopped early" : "")));
    facts.add("Log", log.toString());
    finding.facts().forEach((key, value) -> facts.add(label(key), text(value)));
    Modes modes = finding.best();
    if (modes != null) {
      if (!surface.setsEveryCell()) {
        facts.add("Modes", text(modes.toList()));
      } else {
        facts.add("Pattern", surface.hex(modes));
        if (modes.tiles() <= MOST_DRAWN_CELLS) {
          CellText.addLines(
              facts,
              "",
              CellText.picture(modes.toList(), surface.layout().columns(), surface.modes(), '?'));
        }
      }
    }
    facts.add("Surface", isSet ? "left in the best pattern" : "put back as it was found");
    facts.print(out);
    out.println();
    TextTable levels =
        new TextTable(
            TextTable.left("receiver"),
            TextTable.right("start dB"),
            TextTable.right("best dB"),
            TextTable.right("gain dB"));
    for (int i = 0; i < receivers.size(); i++) {
      levels.add(
          receivers.get(i),
          TextTable.decimal(startDb(i), 2),
          TextTable.decimal(bestDb(i), 2),
          TextTable.decimal(bestDb(i) - startDb(i), 2));
    }
    levels.print(out);
  }

  String json() {
    return JsonLines.object(
        out -> {
          out.writeStringField("command", command);
          out.writeStringField("log", log.toString());
          out.writeNumberField("readings", steps.size());
          out.writeNumberField("resumed_readings", resumed());
          out.writeNumberField("missed_readings", missed());
          out.writeBooleanField("stopped", finding.isStopped());
          out.writeBooleanField("set", isSet);
          for (Map.Entry<String, Object> fact : finding.facts().entrySet()) {
            out.writeFieldName(fact.getKey());
            write(out, fact.getValue());
          }
          Modes modes = finding.best();
          if (modes != null) {
            out.writeFieldName("modes");
            write(out, modes.toList());
            out.writeStringField("pattern", surface.hex(modes));
          }
          out.writeArrayFieldStart("receivers");
          for (int i = 0; i < receivers.size(); i++) {
            out.writeStartObject();
            out.writeStringField("name", receivers.get(i));
            JsonLines.writeFinite(out, "start_db", startDb(i));
            JsonLines.writeFinite(out, "best_db", bestDb(i));
            JsonLines.writeFinite(out, "gain_db", bestDb(i) - startDb(i));
            out.writeEndObject();
          }
          out.writeEndArray();
        });
  }

  private long resumed() {
    return steps.stream().filter(StepReader.Taken::isFromLog).count();
  }

  private long missed() {
    return steps.stream().filter(step -> step.readings().isEmpty()).count();
  }

  /** The mean power. NaN without a reading. */
  static double meanDb(List<List<Reading>> readings, int receiver) {
    return Decibels.fromRatio(
        readings.stream()
            .mapToDouble(one -> Decibels.toRatio(one.get(receiver).levelDb()))
            .average()
            .orElse(Double.NaN));
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeNull();
    } else if (value instanceof Number) {
      out.writeNumber(value.toString());
    } else {
      out.writeString(value.toString());
    }
  }

  private static String label(String key) {
    return key.substring(0, 1).toUpperCase(Locale.ROOT)
        + key.substring(1).replace("_db", " dB").replace('_', ' ');
  }

  private static String text(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Summary::text).collect(Collectors.joining(" "));
    }
    return value instanceof Double number
        ? String.format(
            Locale.ROOT, Math.abs(number) < 0.005 && number != 0 ? "%.2e" : "%.2f", number)
        : value.toString();
  }
}
