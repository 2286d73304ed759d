package dev.irsd.cli.internal.bench;

import dev.irsd.cli.internal.DaemonFlags;
import dev.irsd.files.TextFiles;
import dev.irsd.instrument.internal.readings.LogHeading;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A picocli mixin that names a run's instruments, daemon and files. */
final class RunFlags {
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

  List<Path> instrumentFiles() {
    return instrumentFiles;
  }

  DaemonFlags daemon() {
    return daemon;
  }

  @Nullable Path plotFile() {
    return plotFile;
  }

  Logbook openLog(LogHeading heading, Progress progress) throws IOException {
    return Logbook.open(heading, logFile, resumedFile, progress);
  }

  void check() {
    checkOutput(plotFile);
    if (logFile != null && resumedFile == null && Files.exists(logFile)) {
      throw new InvalidInputException(
          logFile.toString(), "exists already; name another file, or go on with it by --resume");
    }
  }

  /** A run takes minutes, so a file that it could not write is refused first. */
  void checkOutput(@Nullable Path output) {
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

  String howToResume(Path log) {
    return "to go on, give the same command with --resume "
        + log
        + (logFile == null ? "" : " in place of --log");
  }
}
