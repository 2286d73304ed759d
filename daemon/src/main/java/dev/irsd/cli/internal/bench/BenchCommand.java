package dev.irsd.cli.internal.bench;

import dev.irsd.cli.Programs;
import dev.irsd.cli.TextTable;
import dev.irsd.files.TextFiles;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.instrument.internal.readings.LogHeading;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.model.Modes;
import dev.irsd.v1.DaemonStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What search, sound and sweep share: read the start, take the steps, read the best, report. */
abstract class BenchCommand implements Callable<Integer> {
  static final String WITHOUT_DAEMON =
      "With --config and no daemon running, it drives the boards itself.";

  /** A smaller difference between two means of three readings may well be noise. */
  private static final double CLEAR_LOSS_DB = 2;

  @Spec CommandSpec spec;

  @Mixin RunFlags flags;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  private boolean json;

  private final Surroundings surroundings;
  private final AtomicBoolean stopAsked = new AtomicBoolean();
  private int exitCode = Programs.SUCCESS;

  BenchCommand(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  /** Refuses flags that do not suit the instruments, before any board is opened. */
  abstract void check(Meter meter);

  /** Refuses flags that do not suit the surface, and returns the settings that a log must share. */
  abstract String plan(SurfaceCells surface);

  abstract Finding run(Session session, Path log, List<List<Reading>> start)
      throws IOException, InterruptedException;

  /** Whether the best pattern stays. If not, the starting one comes back. */
  abstract boolean setsBest();

  /** Whether the receiver's reading should be small. */
  boolean isNulled(int receiver) {
    return false;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Progress progress =
        new Progress(spec.commandLine().getErr(), Programs.hasTerminal(), surroundings::nowMs);
    flags.check();
    try (Meter meter = surroundings.open(flags.instrumentFiles())) {
      check(meter);
      flags.daemon().useOrRun(client -> work(client, meter, progress), progress::note);
    }
    return exitCode;
  }

  private void work(DaemonClient client, Meter meter, Progress progress)
      throws IOException, InterruptedException {
    DaemonStatus status = client.status();
    DaemonChecks.checkIsFree(status);
    SurfaceCells surface = DaemonChecks.surfaceOf(client);
    LogHeading heading = surface.heading(spec.name(), plan(surface), meter);
    Runnable unwatch =
        surroundings.onStop(
            () -> {
              stopAsked.set(true);
              progress.note("stopping after this reading; a second Ctrl-C quits at once");
            });
    try (Logbook logbook = flags.openLog(heading, progress)) {
      Path log = logbook.writer().file();
      progress.note("readings go to " + log);
      if (!status.getDashboardUrl().isEmpty()) {
        progress.note("the dashboard is at " + status.getDashboardUrl());
      }
      StepReader reader =
          new StepReader(
              surface,
              new PatientMeter(meter, surroundings, progress),
              logbook,
              progress,
              surroundings::nowMs,
              stopAsked::get);
      Session session =
          new Session(client, surface, meter.receivers(), reader, progress, stopAsked::get);
      Summary summary;
      try {
        summary = measure(session, logbook, Modes.of(status.getModesList()));
      } catch (IOException fault) {
        throw fault instanceof Session.Unusable
            ? fault
            : new IOException(fault.getMessage() + "\nirsd: " + flags.howToResume(log), fault);
      } finally {
        progress.clear();
      }
      report(summary, progress);
    } finally {
      unwatch.run();
    }
  }

  private Summary measure(Session session, Logbook logbook, Modes found)
      throws IOException, InterruptedException {
    Modes start = found.filled(tile -> 0);
    List<List<Reading>> startReadings =
        logbook.earlierStart().stream().map(LogRow::readings).toList();
    if (startReadings.isEmpty()) {
      if (!found.isComplete()) {
        session
            .progress()
            .note("the surface's state is unknown, so the run starts from mode 0 where it is");
      }
      session.check(LogRow.Kind.START, start);
      startReadings = readings(session, LogRow.Kind.START);
    }
    Path log = logbook.writer().file();
    Finding finding;
    try {
      finding = run(session, log, startReadings);
      if (finding.best() != null) {
        session.check(LogRow.Kind.BEST, finding.best());
      }
    } catch (IOException fault) {
      if (!setsBest()) {
        restoreAfter(fault, session, start);
      }
      throw fault;
    }
    boolean isSet = finding.best() != null && setsBest();
    if (!isSet) {
      session.leaveAt(start);
    }
    return new Summary(
        spec.name(),
        session.surface(),
        session.receivers(),
        log,
        finding,
        isSet,
        startReadings,
        session.reader().taken(LogRow.Kind.STEP),
        readings(session, LogRow.Kind.BEST));
  }

  private static void restoreAfter(IOException fault, Session session, Modes start)
      throws InterruptedException {
    try {
      session.leaveAt(start);
    } catch (IOException also) {
      fault.addSuppressed(also);
    }
  }

  private static List<List<Reading>> readings(Session session, LogRow.Kind kind) {
    return session.reader().taken(kind).stream()
        .map(StepReader.Taken::readings)
        .filter(readings -> !readings.isEmpty())
        .toList();
  }

  private void report(Summary summary, Progress progress) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(summary.json());
    } else {
      summary.print(out);
    }
    if (!summary.finding().failure().isEmpty()) {
      progress.note(summary.finding().failure());
      exitCode = Programs.FAILED;
    }
    double lossDb = summary.leastLossDb(this::isNulled);
    if (summary.isSet() && lossDb > CLEAR_LOSS_DB) {
      progress.note(
          "warning: the starting pattern read "
              + TextTable.decimal(lossDb, 1)
              + " dB better than the one that is now set; the log's first row has it");
    }
    if (summary.finding().isStopped()) {
      progress.note(flags.howToResume(summary.log()));
    }
    Path plotFile = flags.plotFile();
    if (plotFile != null) {
      TextFiles.write(plotFile, RunPlot.png(summary));
      progress.note("the plot is in " + plotFile);
    }
  }
}
