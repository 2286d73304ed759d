package dev.irsd.sim.internal.lab;

import static java.util.stream.Collectors.joining;

import dev.irsd.files.TextFiles;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The files that describe a simulated bench to irsd. */
public record LabFiles(Path folder) {
  private static final String MARK = "# Written by irs-sim lab, which replaces it at each start.\n";
  private static final int REPLY_WAIT_MS = 2000;

  public Path config() {
    return folder.resolve("irsd.toml");
  }

  public Path powerInstrument() {
    return folder.resolve("power.toml");
  }

  public Path complexInstrument() {
    return folder.resolve("complex.toml");
  }

  /** The true channels, as a problem file. */
  public Path truth() {
    return folder.resolve("simulated-truth.json");
  }

  Path sounded() {
    return folder.resolve("sounded.json");
  }

  Path log() {
    return folder.resolve("readings.csv");
  }

  Path boardPort() {
    return folder.resolve("board").toAbsolutePath();
  }

  /** Makes the folder, and refuses one where a user's own settings would be replaced. */
  void prepare() {
    TextFiles.createFolder(folder);
    for (Path file : List.of(config(), powerInstrument(), complexInstrument())) {
      if (Files.exists(file) && !TextFiles.read(file, 1 << 20).startsWith(MARK)) {
        throw new InvalidInputException(
            file.toString(), "was not written by irs-sim lab, so give --dir another folder");
      }
    }
  }

  void write(String configText, String address, LabSettings settings) throws IOException {
    writeText(config(), MARK + configText);
    writeText(powerInstrument(), instrument(address, settings, "?", "dbm"));
    writeText(complexInstrument(), instrument(address, settings, ":COMP?", "re-im"));
  }

  static void writeText(Path file, String text) throws IOException {
    TextFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  private static String instrument(
      String address, LabSettings settings, String ending, String unit) {
    int receivers = settings.receivers();
    String query =
        receivers == 1
            ? "\"FETC" + ending + "\""
            : IntStream.rangeClosed(1, receivers)
                .mapToObj(receiver -> "\"FETC" + receiver + ending + "\"")
                .collect(joining(", ", "[", "]"));
    return MARK
        + """
        address = "%s"
        setup = ["*RST"]
        trigger = ["INIT"]
        query = %s
        unit = "%s"
        timeout_ms = %s
        """
            .formatted(address, query, unit, Math.round(settings.sweepMs()) + REPLY_WAIT_MS);
  }
}
