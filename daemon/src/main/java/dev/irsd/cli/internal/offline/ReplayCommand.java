package dev.irsd.cli.internal.offline;

import static dev.irsd.cli.TextTable.left;
import static dev.irsd.cli.TextTable.right;

import com.google.common.collect.Lists;
import dev.irsd.cli.Programs;
import dev.irsd.cli.SolverFlags;
import dev.irsd.cli.TextTable;
import dev.irsd.cli.internal.GoalFlags;
import dev.irsd.control.SlotRequest;
import dev.irsd.control.SlotTrace;
import dev.irsd.control.SurfaceView;
import dev.irsd.files.NamedProblem;
import dev.irsd.files.ProblemFile;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import dev.irsd.recording.RecordedSlot;
import dev.irsd.recording.Recording;
import dev.irsd.recording.SlotRows;
import dev.irsd.recording.Tally;
import dev.irsd.recording.Verifier;
import dev.irsd.recording.WhatIf;
import dev.irsd.v1.RecordedEvent;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description = {
      "Sum up, verify, export or re-solve recordings.",
      "Give a solver, a budget, a pre-selection or an objective to see what it would have done."
    },
    sortOptions = false)
public final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Recordings, in order.")
  private List<Path> files;

  @Option(
      names = "--verify",
      description = "Run every slot again, and compare the decisions bit by bit.")
  private boolean verify;

  @Option(names = "--csv", description = "Print a row for each slot, to standard output.")
  private boolean csv;

  @Option(names = "--slot", paramLabel = "N", description = "Print that slot as a problem file.")
  private @Nullable Long slotNumber;

  @Option(
      names = "--budget-ms",
      paramLabel = "X",
      description = "The solver's time. Default: what each slot had.")
  private @Nullable Double budgetMs;

  @Mixin private SolverFlags solverFlags;
  @Mixin private GoalFlags goal;

  private final Recording recording = new Recording();

  @Override
  public Integer call() throws IOException {
    boolean whatIf = budgetMs != null || solverFlags.isGiven() || goal.isGiven();
    if (Stream.of(verify, csv, slotNumber != null, whatIf).filter(given -> given).count() > 1) {
      throw new InvalidInputException(
          "replay", "--verify, --csv, --slot and the solver's flags exclude each other");
    }
    checkFiles();
    PrintWriter out = spec.commandLine().getOut();
    if (verify) {
      verify(out);
    } else if (csv) {
      read(new SlotRows(out, mayHoldMargins()));
    } else if (slotNumber != null) {
      exportSlot(slotNumber, out);
    } else if (whatIf) {
      compare(out);
    } else {
      summarise(out);
    }
    recording
        .notes()
        .forEach((csv || slotNumber != null ? spec.commandLine().getErr() : out)::println);
    return Programs.SUCCESS;
  }

  /** Before anything is printed. A name for the output would be taken for one more recording. */
  private void checkFiles() {
    for (Path file : files) {
      String name = file.toString().toLowerCase(Locale.ROOT);
      if ((csv && name.endsWith(".csv")) || (slotNumber != null && name.endsWith(".json"))) {
        String flag = csv ? "--csv" : "--slot " + slotNumber;
        throw new InvalidInputException(
            flag,
            "prints to standard output, and takes no file; write: irsd replay RECORDING "
                + flag
                + " > "
                + Spelling.printable(file.toString()));
      }
    }
  }

  private void read(Recording.Visitor visitor) throws IOException {
    try {
      for (Path file : files) {
        recording.read(file, visitor);
      }
    } finally {
      spec.commandLine().getOut().flush();
    }
  }

  /**
   * Looks ahead, so that the rows of other recordings keep their columns. A pipe cannot be read
   * twice.
   */
  private boolean mayHoldMargins() {
    AtomicBoolean found = new AtomicBoolean();
    try {
      for (Path file : files) {
        if (found.get() || !Files.isRegularFile(file)) {
          return true;
        }
        new Recording()
            .read(
                file, slot -> found.compareAndSet(false, slot.decision().hasCommonMarginBoundDb()));
      }
    } catch (IOException | InvalidInputException damage) {
      // The export stops at the same place, and reports it after the good rows.
      return found.get();
    }
    return found.get();
  }

  private void verify(PrintWriter out) throws IOException {
    Verifier verifier = new Verifier();
    try {
      read(verifier);
    } catch (IOException fault) {
      boolean sameVersion = Set.of(Programs.version()).containsAll(recording.versions());
      throw new IOException(
          fault.getMessage()
              + " (after "
              + verifier.verified()
              + " good slots"
              + (sameVersion
                  ? ")"
                  : "; recorded by irsd " + recording.versions() + ", whose solver may differ)"),
          fault);
    }
    out.println(verifier);
  }

  private void exportSlot(long number, PrintWriter out) throws IOException {
    LongSummaryStatistics seen = new LongSummaryStatistics();
    AtomicBoolean found = new AtomicBoolean();
    read(
        slot -> {
          SlotTrace trace = slot.trace();
          SlotRequest request = slot.request();
          if (trace != null && request != null) {
            seen.accept(trace.slotNumber());
            if (trace.slotNumber() == number) {
              found.set(true);
              out.println(
                  ProblemFile.line(
                      new NamedProblem(
                          "slot " + number,
                          new SurfaceView(trace.surfaces().get(0), request).problem())));
            }
          }
        });
    if (!found.get()) {
      throw new InvalidInputException(
          "--slot",
          number
              + " was not recorded"
              + (seen.getCount() == 0
                  ? ""
                  : "; the slots run from " + seen.getMin() + " to " + seen.getMax()));
    }
  }

  private void compare(PrintWriter out) throws IOException {
    Limits.checkRange("--budget-ms", Objects.requireNonNullElse(budgetMs, 0.0), 0, 1e9);
    WhatIf whatIf =
        new WhatIf(
            solverFlags::applyTo,
            goal::applyTo,
            budgetMs == null ? OptionalLong.empty() : OptionalLong.of(Math.round(budgetMs * 1e6)));
    read(whatIf);
    table(List.of("recorded", "what if"), List.of(whatIf.recorded(), whatIf.other())).print(out);
    DoubleSummaryStatistics savings = whatIf.savingsDb();
    if (savings.getCount() > 0) {
      out.printf(
          Locale.ROOT,
          "It would have %s %.3f dB on average, over the %d slots in which both gave beams.%n",
          savings.getAverage() >= 0 ? "saved" : "cost",
          Math.abs(savings.getAverage()),
          savings.getCount());
    }
    DoubleSummaryStatistics gains = whatIf.marginGainsDb();
    if (gains.getCount() > 0) {
      out.printf(
          Locale.ROOT,
          "Its common margin would have been %.3f dB %s on average, over the %d slots in which both had one.%n",
          Math.abs(gains.getAverage()),
          gains.getAverage() >= 0 ? "higher" : "lower",
          gains.getCount());
    }
  }

  private void summarise(PrintWriter out) throws IOException {
    Tally tally = new Tally();
    read(
        new Recording.Visitor() {
          @Override
          public void slot(RecordedSlot slot) {
            tally.add(slot.decision());
          }

          @Override
          public void event(long timeNs, RecordedEvent event) {
            out.println(
                Instant.EPOCH.plusMillis(timeNs / 1_000_000)
                    + " "
                    + Spelling.printable(event.getSource() + ": " + event.getText()));
          }
        });
    table(List.of("recorded"), List.of(tally)).print(out);
    out.println("Outcomes: " + tally.outcomesInWords());
  }

  private static TextTable table(List<String> names, List<Tally> tallies) {
    boolean showsMargins =
        tallies.stream().anyMatch(tally -> Double.isFinite(tally.meanCommonMarginDb()));
    List<TextTable.Column> columns =
        Lists.newArrayList(
            left("run"),
            right("with beams"),
            right("proven"),
            right("switches"),
            right("mean dBm"),
            right("solve p50 us"),
            right("p99 us"));
    if (showsMargins) {
      columns.addAll(List.of(right("mean margin dB"), right("fell short")));
    }
    TextTable table = new TextTable(columns.toArray(TextTable.Column[]::new));
    for (int i = 0; i < names.size(); i++) {
      Tally tally = tallies.get(i);
      List<String> cells =
          Lists.newArrayList(
              names.get(i),
              "" + tally.applied(),
              "" + tally.proven(),
              "" + tally.switches(),
              TextTable.decimal(tally.meanPowerDbm(), 3),
              "" + tally.solveUs(50),
              "" + tally.solveUs(99));
      if (showsMargins) {
        cells.add(TextTable.decimal(tally.meanCommonMarginDb(), 3));
        cells.add("" + tally.fellShort());
      }
      table.add(cells.toArray(String[]::new));
    }
    return table;
  }
}
