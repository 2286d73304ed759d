package dev.irsd.sim.scenario;

import static dev.irsd.cli.TextTable.left;
import static dev.irsd.cli.TextTable.right;

import dev.irsd.cli.TextTable;
import dev.irsd.files.JsonLines;
import dev.irsd.files.Spelling;
import dev.irsd.sim.radio.ScoreReport;
import dev.irsd.sim.scenario.ScenarioRun.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Scenarios' results for people, for programs and for CI servers. */
public final class ScenarioReport {
  private ScenarioReport() {}

  public static void print(List<Result> results, PrintWriter out) {
    TextTable table =
        new TextTable(
            left("scenario"),
            left("result"),
            right("frames"),
            right("replayed"),
            right("seconds"),
            left("outcomes"));
    for (Result result : results) {
      table.add(
          result.name(),
          result.failures().isEmpty() ? "passed" : "FAILED",
          "" + result.score().slots(),
          TextTable.decimal(result.measures().getOrDefault("replayed", Double.NaN), 0),
          TextTable.decimal(result.seconds(), 1),
          result.score().tally().outcomesInWords());
    }
    table.print(out);
    for (Result result : results) {
      result
          .footprints()
          .forEach(
              footprint ->
                  out.println(
                      Spelling.printable(result.name())
                          + ": "
                          + footprint.liveHeapKb()
                          + " KB of live heap, "
                          + footprint.threads()
                          + " threads, "
                          + footprint.descriptors()
                          + " descriptors"));
      result
          .failures()
          .forEach(failure -> out.println(Spelling.printable(result.name() + ": " + failure)));
    }
  }

  public static String json(Result result) {
    return JsonLines.object(
        out -> {
          out.writeStringField("name", result.name());
          out.writeBooleanField("passed", result.failures().isEmpty());
          out.writeFieldName("failures");
          out.writeArray(result.failures().toArray(String[]::new), 0, result.failures().size());
          ScoreReport.writeFields(result.score(), out);
          out.writeObjectFieldStart("measures");
          for (Map.Entry<String, Double> measure : result.measures().entrySet()) {
            JsonLines.writeFinite(out, measure.getKey(), measure.getValue());
          }
          out.writeEndObject();
        });
  }

  public static void writeJunit(List<Result> results, Writer target) throws IOException {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(target);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "irs-sim scenario");
      xml.writeAttribute("tests", "" + results.size());
      xml.writeAttribute(
          "failures", "" + results.stream().filter(result -> !result.failures().isEmpty()).count());
      for (Result result : results) {
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", "scenario");
        xml.writeAttribute("name", Spelling.printable(result.name()));
        xml.writeAttribute("time", TextTable.decimal(result.seconds(), 3));
        if (!result.failures().isEmpty()) {
          xml.writeEmptyElement("failure");
          xml.writeAttribute("message", Spelling.printable(String.join("; ", result.failures())));
        }
        xml.writeStartElement("system-err");
        xml.writeCharacters(
            result.daemonLog().lines().map(Spelling::printable).collect(Collectors.joining("\n")));
        xml.writeEndElement();
        xml.writeEndElement();
      }
      xml.writeEndDocument();
      xml.flush();
    } catch (XMLStreamException fault) {
      throw new IOException("cannot write the JUnit report: " + fault.getMessage(), fault);
    }
  }
}
