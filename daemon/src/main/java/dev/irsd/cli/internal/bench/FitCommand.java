package dev.irsd.cli.internal.bench;

import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.files.CsvText;
import dev.irsd.files.TextFiles;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.instrument.internal.readings.LogHeading;
import dev.irsd.instrument.internal.readings.PowerLog;
import dev.irsd.model.InvalidInputException;
import dev.irsd.probing.internal.power.LogFit;
import dev.irsd.probing.internal.power.LogVerdict;
import dev.irsd.probing.internal.power.Targets;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code irsd fit}. */
@Command(
    name = "fit",
    description = {
      "Predict the best pattern from a log of patterns and power.",
      "Exits with 1 if the log cannot support one. A target that is left open follows the log's mean level."
    })
public final class FitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "LOG",
      description = "A log of irsd search, sweep or sound, or your own.")
  private Path file;

  @Mixin private LogFlags logFlags;
  @Mixin private TargetFlags targetFlags;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description =
          "Also write the pattern as a file for irsd sweep --patterns or irsd codebook import.")
  private @Nullable Path patternFile;

  @Option(
      names = "--list",
      description = "Print the rows as they were read, as CSV, and fit nothing.")
  private boolean lists;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean asJson;

  @Override
  public Integer call() throws IOException {
    if (lists && (asJson || patternFile != null)) {
      throw new InvalidInputException("--list", "goes with neither --json nor --out");
    }
    TextFiles.refuseOverwriting(file, patternFile);
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    List<String> notes = new ArrayList<>();
    PowerLog log = logFlags.read(file, notes::add);
    if (log.patterns().isEmpty()) {
      throw new InvalidInputException(file.toString(), "has no row with a reading");
    }
    notes.forEach(note -> err.println("irsd: " + note));
    if (lists) {
      list(log, out);
      if (log.leftOut() > 0) {
        err.println("irsd: rows left out for want of a reading: " + log.leftOut());
      }
      return Programs.SUCCESS;
    }
    targetFlags.match(log.receivers());
    Targets targets =
        targetFlags.targets(log.levelsDb().stream().map(FitCommand::readings).toList());
    LogVerdict verdict =
        LogFit.of(
            logFlags.cell(log.shape()),
            log.patterns(),
            log.levelsDb(),
            targets,
            targetFlags.targeted());
    FitReport report = new FitReport(log, verdict, targets, targetFlags.targeted());
    if (asJson) {
      out.println(report.json());
    } else {
      report.print(out);
    }
    out.flush();
    report.notes().forEach(note -> err.println("irsd: " + note));
    if (!(verdict.outcome() instanceof LogVerdict.Supported best)) {
      return Programs.FAILED;
    }
    if (patternFile != null) {
      String text = "hex\n" + report.hex(best.levels()) + "\n";
      TextFiles.write(patternFile, text.getBytes(StandardCharsets.UTF_8));
    }
    return Programs.SUCCESS;
  }

  private static List<Reading> readings(double[] levelsDb) {
    return Arrays.stream(levelsDb).mapToObj(levelDb -> new Reading(levelDb, Double.NaN)).toList();
  }

  private static void list(PowerLog log, PrintWriter out) {
    out.print("hex");
    for (String name : log.receivers()) {
      String text = log.receivers().size() == 1 ? "power" : CsvText.asText(name);
      out.print(
          text.matches("[-\\w.]+")
              ? "," + text + "_dbm"
              : ",\"" + text.replace("\"", "\"\"") + "_dbm\"");
    }
    out.println();
    for (int row = 0; row < log.patterns().size(); row++) {
      byte[] pattern = log.patterns().get(row);
      int[] levels = IntStream.range(0, pattern.length).map(cell -> pattern[cell]).toArray();
      out.print(LogHeading.TEXT_MARK + SurfaceCells.hex(levels, log.shape().phaseBits()));
      for (double levelDb : log.levelsDb().get(row)) {
        out.print("," + TextTable.decimal(levelDb, 4));
      }
      out.println();
    }
    out.flush();
  }
}
