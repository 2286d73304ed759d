package dev.irsd.cli.internal.offline;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.cli.Programs;
import dev.irsd.cli.internal.bench.FitCommand;
import dev.irsd.instrument.internal.Reading;
import dev.irsd.instrument.internal.readings.LogHeading;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.instrument.internal.readings.LogWriter;
import dev.irsd.instrument.internal.readings.PowerLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  private static final Path SAMPLE = ImportRun.FILES.resolve("layouts/power-log.csv");
  private static final String SMALL = "--list --columns=4 --rows=2 ";

  @TempDir Path folder;

  @Test
  void theSampleIsFivePatternsWhichSupportNoFit() throws IOException {
    List<String> listed = fit(SAMPLE, "--list").result().lines().skip(1).toList();
    List<String> written = Files.readAllLines(SAMPLE);
    List<String> powers = List.of("-40.2300", "-49.7400", "-58.3600", "-69.6200", "-51.3400");
    assertThat(listed).hasSize(5);
    for (int row = 0; row < 5; row++) {
      assertThat(listed.get(row))
          .isEqualToIgnoringCase("_" + written.get(row).substring(0, 64) + "," + powers.get(row));
    }
    ImportRun run = fit(SAMPLE, "--json");
    assertThat(run.exitCode()).isEqualTo(Programs.FAILED);
    assertThat(run.out())
        .contains(
            "\"cause\":\"too_few_rows\"", "\"readings_needed\":2048", "\"best_measured_db\":-40.23")
        .doesNotContain("\"pattern\"");
    assertThat(PowerLog.looksLikeOne(SAMPLE)).isTrue();
    assertThat(PowerLog.looksLikeOne(ImportRun.FILES.resolve("layouts/codebook-radians.csv")))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "b1,-40/0e,-50@",
        "0xB1;-40,0/0x0E;-50,0@",
        "10110001 -40/00001110 -50@",
        "Run 3//time,Pattern,RxPower (dBm)/12:00:01,b1,-40/12:00:02,0e,-50/12:00:03,ff,@",
        ",0,1/0,b1,-40.0/1,0e,-50.0@",
        "pattern,tx_dbm,rx_dbm/b1,10,-40/0e,10,-50@",
        "pattern,power_w/b1,1e-07/0e,1e-08/ff,-1e-12@",
        "t,pattern,p/(s),-,[mW]/0.5,b1,1e-4/0.7,0e,1e-5@",
        "b1,1e-4/0e,1e-5@--unit=mw",
        "b1,-1,-40/0e,-2,-50@--power=3 --pattern-column=1",
        "bits,dbm/\"[1, 0, 1, 1, 0, 0, 0, 1]\",-40/\"[0, 0, 0, 0, 1, 1, 1, 0]\",-50@",
        "1,0,1,1,0,0,0,1,-40/0,0,0,0,1,1,1,0,-50@",
        "-1,1,-1,-1,1,1,1,-1,-40/1,1,1,1,-1,-1,-1,1,-50@",
        ",0,1,2,3,4,5,6,7,power/0,1,0,1,1,0,0,0,1,-40/1,0,0,0,0,1,1,1,0,-50@",
        "c7,c0,c1,c2,c3,c4,c5,c6,ok,dbm/1,1,0,1,1,0,0,0,1,-40/0,0,0,0,0,1,1,1,1,-50@"
      })
  void labsLayoutsReadAlike(String lines, String flags) throws IOException {
    Path file = Files.writeString(folder.resolve("log.csv"), lines.replace("/", "\r\n"), UTF_16);
    assertThat(fit(file, SMALL + (flags == null ? "" : flags)).result().lines())
        .containsExactly("hex,power_dbm", "_b1,-40.0000", "_0e,-50.0000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "b1,0.5/0e,0.25@give --unit",
        "b1,-1.5,-4.5/0e,-2.5,-5.5@give --power",
        "b1,ff,-4.5/0e,aa,-5.5@give --pattern-column",
        "10,-4.5/01,-5.5@give --digits hex",
        "b1c,-4.5/0ec,-5.5@--columns",
        "zz,-4.5/0e,-5.5/b1,-6.5@log.csv:1",
        "b1,-4.5x/0e,-5.5/ff,-6.5@log.csv:1",
        "b1,-4.5/0e,low/ff,-5.5@log.csv:2",
        "hex,dbm/b1,-4,5/0e,-5,5@decimal commas",
        "hex,watts/b1,-4.5/0e,-5.5@is negative"
      })
  void whatIsInDoubtOrDamagedIsNamed(String lines, String cause) throws IOException {
    fit(write(lines.replace('/', '\n')), SMALL).assertRefused(cause);
  }

  @Test
  void cellsOfSeveralBitsMayBeWrittenAsBits() throws IOException {
    String surface = "--list --columns=2 --rows=2 --phase-bits=2 ";
    for (String flag : List.of("", "--digits=bits")) {
      assertThat(fit(write("10110001,-40\n00001110,-50"), surface + flag).result().lines())
          .containsExactly("hex,power_dbm", "_b1,-40.0000", "_0e,-50.0000");
    }
    fit(write("10110001,-40\n00001120,-50\n00001110,-50"), surface)
        .assertRefused("log.csv:2: cell 3 must be 2 bits");
    fit(write("1011,-40\n0010,-50"), surface + "--digits=bits").assertRefused("has 4 digits");
    fit(write("1,0,1,1,0,0,0,1,-40"), surface + "--digits=bits --pattern-column=1")
        .assertRefused("one run of digits");
  }

  @Test
  void aLogPastALimitIsRefused() throws IOException {
    fit(write("\n".repeat(PowerLog.MAX_LINES + 1)), "--list")
        .assertRefused("limit of 200000 lines");
    fit(SAMPLE, "--columns=65 --rows=64").assertRefused("4096");
  }

  @Test
  void aRunsLogGivesAPatternThatTheCodebookImportTakes() throws IOException {
    Random random = new Random(1);
    List<LogRow> rows = new ArrayList<>();
    for (int step = 0; step < 150; step++) {
      int pattern = random.nextInt(1 << 16);
      List<Reading> readings =
          Stream.of(0xbeef, 0x1234)
              .map(best -> levelDb(pattern ^ best))
              .map(levelDb -> new Reading(levelDb, Double.NaN))
              .toList();
      rows.add(
          new LogRow(
              LogRow.Kind.STEP, step, step, "", "_%04x".formatted(pattern), readings, step > 0));
    }
    Path log = folder.resolve("sweep.csv");
    LogWriter.create(
            log, new LogHeading("sweep", "", 4, 4, 1, 4, 4, "ab", List.of("a", "b"), false), rows)
        .close();
    Path best = folder.resolve("best.csv");
    assertThat(fit(log, "--power=a --out=" + best).result())
        .contains("Predicted best  beef", "1 more had no reading", " 26.0 ");
    assertThat(ImportRun.codebook(best, "--columns=4 --rows=4").err()).contains("1 modes");
    assertThat(fit(log, "--json --power=b --null").result()).contains("\"pattern\":\"edcb\"");
    fit(log, "--columns=8").assertRefused("was made on 4 x 4 cells");
  }

  @Test
  void damagedLogsAreReadOrRefused() throws IOException {
    Random random = new Random(1);
    byte[] marks = ",;\n\" -.01ex\t".getBytes(UTF_8);
    List<String> logs =
        List.of(
            "t;hex;dbm\n1;b1;-40,5\n2;0e;-50\n3;ff;-45\n",
            ",0,1,2,3,4,5,6,7,w\n0,1,0,1,1,0,0,0,1,1e-7\n1,0,0,0,0,1,1,1,0,2e-7\n");
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes = logs.get(trial % 2).getBytes(UTF_8);
      for (int change = 0; change <= trial % 5; change++) {
        bytes[random.nextInt(bytes.length)] = marks[random.nextInt(marks.length)];
      }
      ImportRun run = fit(Files.write(folder.resolve("log.csv"), bytes), SMALL);
      assertThat(run.exitCode()).as("trial %d: %s", trial, run.err()).isIn(0, Programs.BAD_INPUT);
    }
  }

  /** Each cell that is right adds 1 to the field, and 0.5 or -0.5 across it. */
  private static double levelDb(int wrongCells) {
    double across = (Integer.bitCount(wrongCells >> 8) - Integer.bitCount(wrongCells & 0xff)) / 2.0;
    return 20 * Math.log10(Math.hypot(20 - Integer.bitCount(wrongCells), across));
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("log.csv"), text);
  }

  private static ImportRun fit(Path file, String flags) {
    List<String> args = new ArrayList<>(List.of(flags.strip().split(" +")));
    args.add(0, file.toString());
    return ImportRun.of(new FitCommand(), args);
  }
}
