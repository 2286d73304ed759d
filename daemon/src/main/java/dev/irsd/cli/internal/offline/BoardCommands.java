package dev.irsd.cli.internal.offline;

import static dev.irsd.cli.TextTable.left;
import static dev.irsd.cli.TextTable.right;

import dev.irsd.bridge.BoardConsole;
import dev.irsd.bridge.Ports;
import dev.irsd.bridge.driver.BoardDriver;
import dev.irsd.bridge.driver.BoardDrivers;
import dev.irsd.cli.TextTable;
import dev.irsd.files.PatternImport;
import dev.irsd.files.Spelling;
import dev.irsd.model.InvalidInputException;
import dev.irsd.model.Limits;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code irsd board}: bring-up, without a daemon. */
@Command(name = "board", description = "Find, probe and set boards by hand. Stop the daemon first.")
public final class BoardCommands {

  @Spec private CommandSpec spec;

  @Command(name = "list", description = "List the serial ports, without opening them.")
  void list() {
    TextTable table =
        new TextTable(
            left("port"),
            left("USB id"),
            left("serial"),
            right("latency timer"),
            left("description"));
    List<Ports.Found> ports = Ports.list();
    for (Ports.Found port : ports) {
      OptionalInt timerMs = Ports.latencyTimerMs(port.path());
      table.add(
          port.path(),
          port.usbId(),
          port.serialNumber(),
          timerMs.isPresent() ? timerMs.getAsInt() + " ms" : "",
          port.description() + guessAt(port.usbId()));
    }
    table.print(spec.commandLine().getOut());
    if (ports.isEmpty()) {
      spec.commandLine().getErr().println("No serial port was found.");
    }
  }

  @Command(
      name = "probe",
      modelTransformer = DriverFlags.class,
      description = "Show a board's identity and round-trip times.")
  void probe(
      @Mixin BoardTarget target,
      @Option(
              names = "--count",
              paramLabel = "N",
              defaultValue = "50",
              description = "Round trips. Default: 50.")
          int count)
      throws IOException, InterruptedException {
    Limits.checkCount("--count", count, 1_000_000);
    target.use(
        board -> {
          TextTable table = new TextTable(left("port"), left(Spelling.printable(target.port())));
          board.describe().forEach(table::add);
          table.add(
              "round trip",
              target.driver().hasReadBack()
                  ? roundTrips(board, count)
                  : "not measured, since every request would set the cells");
          Ports.latencyTimerMs(target.port())
              .ifPresent(
                  ms ->
                      table.add("FTDI latency timer", ms + (ms > 1 ? " ms; set it to 1" : " ms")));
          table.print(spec.commandLine().getOut());
        });
  }

  @Command(
      name = "set",
      modelTransformer = DriverFlags.class,
      description = "Set one board, and wait until it confirms.")
  void set(
      @Mixin BoardTarget target,
      @Option(
              names = "--pattern",
              paramLabel = "HEX",
              description = "Every element's bits, the first element first.")
          @Nullable String hex,
      @Option(
              names = "--modes",
              paramLabel = "MODE",
              arity = "1..*",
              split = ",",
              description = "A mode for each tile, from the board's own table: 5 0 17 or 5,0,17.")
          int @Nullable [] modes)
      throws IOException, InterruptedException {
    if ((hex == null) == (modes == null)) {
      throw new InvalidInputException("board set", "give either --pattern or --modes");
    }
    byte[] pattern = hex == null ? new byte[0] : parsePattern(hex);
    if (hex != null) {
      target.driver().cells().ifPresent(cells -> checkLength(pattern, cells.patternBytes()));
    }
    target.use(
        board -> {
          if (modes == null) {
            checkLength(pattern, board.patternBytes());
            board.setPattern(pattern);
          } else {
            setModes(board, modes);
          }
          spec.commandLine().getOut().println("confirmed");
        });
  }

  @Command(
      name = "walk",
      modelTransformer = DriverFlags.class,
      description = "Set each bit of the pattern in turn, to check the wiring; then clear all.")
  void walk(
      @Mixin BoardTarget target,
      @Option(
              names = "--dwell-ms",
              paramLabel = "MS",
              defaultValue = "200",
              description = "Time on each bit. Default: 200.")
          int dwellMs)
      throws IOException, InterruptedException {
    Limits.checkRange("--dwell-ms", dwellMs, 0, 3_600_000);
    target.use(
        board -> {
          if (board.patternBytes() == 0) {
            throw new IOException("this board takes no raw patterns");
          }
          for (int bit = 0; bit < 8 * board.patternBytes(); bit++) {
            byte[] pattern = new byte[board.patternBytes()];
            pattern[bit / 8] = (byte) (0x80 >> (bit % 8));
            board.setPattern(pattern);
            String place = placeOf(bit, target.driver());
            spec.commandLine().getOut().println("bit " + bit + place);
            Thread.sleep(dwellMs);
          }
          board.setPattern(new byte[board.patternBytes()]);
        });
  }

  private static String roundTrips(BoardConsole board, int count) throws IOException {
    double[] timesMs = new double[count];
    for (int i = 0; i < count; i++) {
      long startNs = System.nanoTime();
      board.ping();
      timesMs[i] = (System.nanoTime() - startNs) / 1e6;
    }
    Arrays.sort(timesMs);
    return String.format(
        Locale.ROOT,
        "least %.2f, median %.2f, most %.2f ms",
        timesMs[0],
        timesMs[count / 2],
        timesMs[count - 1]);
  }

  private static String guessAt(String usbId) {
    return BoardDrivers.names().stream()
        .map(BoardDrivers::named)
        .filter(driver -> driver.usbIds().contains(usbId))
        .map(driver -> " (may be " + driver.title() + ")")
        .collect(Collectors.joining());
  }

  private static String placeOf(int bit, BoardDriver driver) {
    return driver
        .cells()
        .map(
            cells -> {
              int cell = bit / cells.phaseBits();
              return ": row " + cell / cells.columns() + ", column " + cell % cells.columns();
            })
        .orElse("");
  }

  private static void setModes(BoardConsole board, int[] modes) throws IOException {
    try {
      board.setModes(modes);
    } catch (IllegalArgumentException refusal) {
      throw new InvalidInputException("--modes", String.valueOf(refusal.getMessage()));
    }
  }

  private static byte[] parsePattern(String hex) {
    String digits = PatternImport.hexDigits("--pattern", hex);
    if (digits.length() % 2 != 0) {
      throw new InvalidInputException(
          "--pattern",
          "has " + digits.length() + " hex digits, which is not a whole number of bytes");
    }
    return HexFormat.of().parseHex(digits);
  }

  private static void checkLength(byte[] pattern, int bytes) {
    if (pattern.length != bytes) {
      throw new InvalidInputException(
          "--pattern",
          "has " + 2 * pattern.length + " hex digits, but this board takes " + 2 * bytes);
    }
  }
}
