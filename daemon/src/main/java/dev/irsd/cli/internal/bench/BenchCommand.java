package dev.irsd.cli.internal.bench;

import dev.irsd.cli.Programs;
import dev.irsd.cli.internal.DaemonFlags;
import dev.irsd.files.Spelling;
import dev.irsd.files.TextFiles;
import dev.irsd.files.internal.readings.LogHeading;
import dev.irsd.files.internal.readings.LogRow;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.instrument.internal.Meter;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Modes;
import dev.irsd.v1.DaemonStatus;
import dev.irsd.v1.GetCodebookRequest;
import io.grpc.Status;
import io.grpc.StatusException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What search, sound and sweep share: read the start, take the steps, read the best, report. */
abstract class BenchCommand implements Callable<Integer> {
  static final String WITHOUT_DAEMON =
      "With --config and no daemon running, it drives the boards itself.";

  @Spec CommandSpec spec;

  @Option(
      names = "--instrument",
      required = true,
      paramLabel = "FILE",
      description = "An instrument's TOML file. Repeat it for several.")
  private List<Path> instrumentFiles;

  @Mixin private DaemonFlags daemon;

  @Option(
      names = "--log",
      paramLabel = "FILE",
      description =
          "A new CSV file for every pattern and reading. Default: named after the command and the time.")
  private @Nullable Path logFile;

  @Option(
      names = "--resume",
      paramLabel = "FILE",
      description = "Go on with this log, without measuring again what it holds.")
  private @Nullable Path resumedFile;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Draw the readings and the best pattern.")
  private @Nullable Path plotFile;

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

  abstract Finding run(Session session, Path log) throws IOException, InterruptedException;

  /** Whether the best pattern stays. If not, the starting one comes back. */
  abstract boolean setsBest();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Progress progress =
        new Progress(spec.commandLine().getErr(), Programs.hasTerminal(), surroundings::nowMs);
    checkOutput(plotFile);
    if (logFile != null && resumedFile == null && Files.exists(logFile)) {
      throw new InvalidInputException(
          logFile.toString(), "exists already; name another file, or go on with it by --resume");
    }
    try (Meter meter = surroundings.open(instrumentFiles)) {
      check(meter);
      daemon.useOrRun(client -> work(client, meter, progress), progress::note);
    }
    return exitCode;
  }

  /** A run takes minutes, so a file that it could not write is refused first. */
  final void checkOutput(@Nullable Path output) {
    if (output == null) {
      return;
    }
    Path whole = output.toAbsolutePath().normalize();
    Path folder = whole.getParent();
    if (folder == null
        || Files.isDirectory(whole)
        || !Files.isDirectory(folder)
        || !Files.isWritable(Files.exists(whole) ? whole : folder)) {
      throw new InvalidInputException(
          output.toString(),
          "cannot be written: it is a folder or is read-only, or its folder is missing");
    }
    if (logFile != null && whole.equals(logFile.toAbsolutePath().normalize())) {
      throw new InvalidInputException(output.toString(), "is also the log, which would be lost");
    }
    instrumentFiles.forEach(input -> TextFiles.refuseOverwriting(input, output));
    TextFiles.refuseOverwriting(resumedFile, output);
    TextFiles.refuseOverwriting(daemon.configFile(), output);
  }

  private void work(DaemonClient client, Meter meter, Progress progress)
      throws IOException, InterruptedException {
    DaemonStatus status = client.status();
    checkIsFree(status);
    SurfaceCells surface = surfaceOf(client);
    LogHeading heading = surface.heading(spec.name(), plan(surface), meter);
    Runnable unwatch =
        surroundings.onStop(
            () -> {
              stopAsked.set(true);
              progress.note("stopping after this reading; a second Ctrl-C quits at once");
            });
    try (Logbook logbook = Logbook.open(heading, logFile, resumedFile, progress)) {
      Path log = logbook.writer().file();
      progress.note("readings go to " + log);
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
            : new IOException(fault.getMessage() + "\nirsd: " + howToResume(log), fault);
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
      finding = run(session, log);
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
    if (summary.finding().isStopped()) {
      progress.note(howToResume(summary.log()));
    }
    if (plotFile != null) {
      TextFiles.write(plotFile, RunPlot.png(summary));
    }
  }

  private String howToResume(Path log) {
    return "to go on, give the same command with --resume "
        + log
        + (logFile == null ? "" : " in place of --log");
  }

  private static void checkIsFree(DaemonStatus status) throws IOException {
    if (status.getHeldModesCount() > 0) {
      throw new IOException(
          "an operator holds the surface; irsd resume frees it, and keeps its pattern");
    }
    if (!status.getControllingClient().isEmpty()) {
      throw new IOException(
          "the surface is taken by the client at "
              + Spelling.printable(status.getControllingClient()));
    }
    for (dev.irsd.v1.BoardStatus board : status.getBoardsList()) {
      if (!board.getUp()) {
        throw new IOException(
            Spelling.printable("board " + board.getName() + " is down: " + board.getDetail()));
      }
    }
  }

  private static SurfaceCells surfaceOf(DaemonClient client) throws IOException {
    try {
      return new SurfaceCells(
          Session.stubOf(client).getCodebook(GetCodebookRequest.getDefaultInstance()));
    } catch (StatusException fault) {
      boolean isOld = fault.getStatus().getCode() == Status.Code.UNIMPLEMENTED;
      throw new IOException(
          isOld ? "the daemon is older than this command; restart it" : client.explain(fault),
          fault);
    }
  }
}
