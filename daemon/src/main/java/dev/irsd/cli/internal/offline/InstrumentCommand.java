package dev.irsd.cli.internal.offline;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.files.JsonLines;
import dev.irsd.instrument.internal.Instruments;
import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "instrument", description = "Show an instrument's identity and a few readings.")
public final class InstrumentCommand implements Callable<Integer> {
  private static final int MAX_READINGS = 100_000;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "The instrument's TOML file.")
  private List<Path> files = List.of();

  @Option(
      names = "--readings",
      paramLabel = "N",
      description = "How many to take (default: ${DEFAULT-VALUE}).")
  private int count = 3;

  @Option(names = "--json", description = "Print one JSON object at the end.")
  private boolean json;

  /** The number counts failed readings too. */
  private record Taken(int number, String receiver, Reading reading) {}

  @Override
  public Integer call() throws IOException {
    if (count < 0 || count > MAX_READINGS) {
      throw new InvalidInputException(
          "--readings", "must be from 0 to " + MAX_READINGS + ", not " + count);
    }
    PrintWriter out = spec.commandLine().getOut();
    try (Meter meter = Instruments.open(files)) {
      if (!json) {
        meter.identities().forEach(out::println);
      }
      List<Taken> all = new ArrayList<>();
      for (int number = 1; number <= count; number++) {
        List<Taken> taken = take(meter, number);
        if (!json) {
          taken.forEach(each -> out.println(line(each)));
        }
        all.addAll(taken);
      }
      int failed = count - all.size() / meter.receivers().size();
      if (json) {
        out.println(JsonLines.object(fields -> write(fields, meter, all, failed)));
      }
      return failed == 0 ? Programs.SUCCESS : Programs.FAILED;
    }
  }

  private List<Taken> take(Meter meter, int number) {
    List<Taken> taken = new ArrayList<>();
    try {
      for (Reading reading : meter.read()) {
        taken.add(new Taken(number, meter.receivers().get(taken.size()), reading));
      }
    } catch (IOException fault) {
      spec.commandLine().getErr().println("irsd: reading " + number + ": " + fault.getMessage());
    }
    return taken;
  }

  private static String line(Taken taken) {
    double phaseDeg = taken.reading().phaseDeg();
    return String.join(
        "  ",
        Integer.toString(taken.number()),
        taken.receiver(),
        TextTable.decimal(taken.reading().levelDb(), 2)
            + (Double.isNaN(phaseDeg)
                ? " dBm"
                : " dB  " + TextTable.decimal(phaseDeg, 1) + " deg"));
  }

  private static void write(JsonGenerator out, Meter meter, List<Taken> all, int failed)
      throws IOException {
    writeTexts(out, "identities", meter.identities());
    writeTexts(out, "receivers", meter.receivers());
    out.writeArrayFieldStart("readings");
    for (Taken taken : all) {
      out.writeStartObject();
      out.writeNumberField("reading", taken.number());
      out.writeStringField("receiver", taken.receiver());
      out.writeNumberField("level_db", taken.reading().levelDb());
      JsonLines.writeFinite(out, "phase_deg", taken.reading().phaseDeg());
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeNumberField("failed", failed);
  }

  private static void writeTexts(JsonGenerator out, String key, List<String> texts)
      throws IOException {
    out.writeFieldName(key);
    out.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
