package dev.irsd.cli.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.files.ProblemFile;
import dev.irsd.grpc.DaemonClient;
import dev.irsd.instrument.internal.readings.LogRow;
import dev.irsd.instrument.internal.readings.ReadingLog;
import dev.irsd.model.Decibels;
import dev.irsd.model.Modes;
import dev.irsd.model.Problem;
import dev.irsd.net.Addresses;
import dev.irsd.v1.HoldRequest;
import dev.irsd.v1.SweepPlan;
import dev.irsd.v1.SweepRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandsTest {
  @TempDir Path folder;
  private FakeBench bench;
  private Path log;

  @BeforeEach
  void start() throws IOException {
    bench = FakeBench.everyCell();
    log = folder.resolve("run.csv");
  }

  @AfterEach
  void stop() {
    bench.server.close();
  }

  @Test
  void aSearchLeavesTheOptimumSetAndMeasuresItsGain() throws IOException {
    double startDb = bench.trueDb(0, bench.state());
    Path plot = folder.resolve("run.png");
    FakeBench.Outcome run =
        bench.run("search", "--readings", 100, "--log", log, "--plot", plot, "--json");
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(bench.trueDb(0, bench.state())).isCloseTo(bench.optimumDb(), within(0.2));
    assertThat(run.number("gain_db")).isCloseTo(bench.optimumDb() - startDb, within(0.4));
    assertThat(ReadingLog.read(log).orElseThrow().rows())
        .hasSize(bench.readings)
        .allMatch(LogRow::counts);
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(1000);

    byte[] kept = Files.readAllBytes(log);
    assertRefused(bench.run("search", "--log", log), "exists already");
    assertRefused(bench.run("search", "--resume", log, "--readings", 99), "readings=100");
    assertRefused(bench.run("sweep", "--resume", log, "--each-tile"), "by irsd search");
    assertRefused(bench.run("search", "--resume", log, "--plot", log), "would be lost");
    bench.receivers = List.of("other");
    assertRefused(bench.run("search", "--resume", log, "--readings", 100), "levels of [rx]");
    assertThat(log).hasBinaryContent(kept);
  }

  @Test
  void aSearchIsAFunctionOfItsReadingsAlsoAcrossACrashAndMisses() throws IOException {
    bench.hook = reading -> failIf(reading >= 20 && reading < 24);
    FakeBench.Outcome whole = bench.run("search", "--readings", 80, "--log", log, "--json");
    assertThat(whole.number("missed_readings")).isOne();
    List<String> lines = Files.readAllLines(log);
    Path torn = folder.resolve("torn.csv");
    String kept = String.join("\n", lines.subList(0, 50)) + "\n";
    Files.writeString(torn, kept + lines.get(50).substring(0, 70));

    // The noise follows the count of readings, of which three tries gave the one missed row.
    bench.readings = 49 + 3;
    FakeBench.Outcome resumed = bench.run("search", "--readings", 80, "--resume", torn, "--json");
    assertThat(resumed.number("resumed_readings")).isEqualTo(46);
    assertThat(Files.readString(torn)).startsWith(kept);
    assertThat(ReadingLog.read(torn).orElseThrow().rows())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("timeS", "readings.phaseDeg")
        .isEqualTo(ReadingLog.read(log).orElseThrow().rows());
  }

  @Test
  void aDeadInstrumentEndsTheRunAndItsMissedStepsAreMeasuredLater() {
    bench.hook = reading -> failIf(reading >= 30);
    FakeBench.Outcome dead = bench.run("search", "--readings", 60, "--log", log);
    assertThat(dead.exitCode()).isOne();
    assertThat(dead.err()).contains("in a row failed", "unplugged", "--resume " + log);
    bench.hook = reading -> {};
    FakeBench.Outcome resumed = bench.run("search", "--readings", 60, "--resume", log, "--json");
    assertThat(resumed.number("resumed_readings")).isEqualTo(27);
    assertThat(resumed.number("missed_readings")).isZero();
  }

  @Test
  void ctrlCLeavesTheBestSoFarAndASpreadsheetsCopyResumes() throws IOException {
    bench.hook =
        reading -> {
          if (reading == 40) {
            bench.pressCtrlC.run();
          }
        };
    FakeBench.Outcome stopped = bench.run("search", "--readings", 60, "--log", log, "--json");
    assertThat(stopped.text("stopped")).isEqualTo("true");
    assertThat(stopped.number("readings")).isEqualTo(38);
    assertThat(stopped.number("best_db")).isCloseTo(bench.trueDb(0, bench.state()), within(0.1));

    String saved =
        Files.readString(log)
            .replace(',', ';')
            .replaceAll("(;-?\\d+)\\.", "$1,")
            .replace("\n", "\r\n");
    Files.writeString(log, saved, StandardCharsets.UTF_16);
    FakeBench.Outcome resumed = bench.run("search", "--readings", 60, "--resume", log, "--json");
    assertThat(resumed.number("resumed_readings")).isEqualTo(38);
    assertThat(resumed.text("log")).endsWith("run-2.csv");
    assertThat(Files.readString(log, StandardCharsets.UTF_16)).isEqualTo(saved);
  }

  @Test
  void aNullIsMadeBesideAServedReceiver() {
    bench.receivers = List.of("user", "spy");
    assertRefused(bench.run("search", "--null", "spi"), "spy");
    assertRefused(bench.run("search", "--target", "user=-40"), "gives none for \"spy\"");
    assertThat(bench.run("search", "--null", "spy", "--readings", 120, "--log", log).exitCode())
        .isZero();
    List<Integer> start = Collections.nCopies(16, 0);
    assertThat(bench.trueDb(0, bench.state())).isGreaterThan(bench.trueDb(0, start) - 3);
    assertThat(bench.trueDb(1, bench.state())).isLessThan(bench.trueDb(1, start) - 25);
  }

  @Test
  void aSoundingWritesItsErrorVarianceAndSetsTheOptimum() {
    assertRefused(bench.run("sound", "--log", log), "needs a phase");
    bench.hasPhase = true;
    assertRefused(bench.run("sound", "--log", log, "--information", 2), "--information");
    assertThat(bench.readings).isZero();

    FakeBench.Outcome run = bench.run("sound", "--log", log, "--set");
    assertThat(run.exitCode()).as(run.err()).isZero();
    Problem problem = ProblemFile.read(folder.resolve("run.json")).get(0).problem();
    assertThat(problem.csiError().variances().get(0)).isBetween(1e-11, 2e-9);
    assertThat(
            Decibels.fromRatio(
                problem.channels().endToEnd(0, Modes.of(bench.state())).squaredNorm()))
        .isCloseTo(bench.optimumDb(), within(0.05));
    assertThat(bench.trueDb(0, bench.state())).isCloseTo(bench.optimumDb(), within(0.05));
  }

  @Test
  void aSweepReadsEveryModeAndSetsTheBestOnlyIfAsked() throws IOException {
    assertRefused(bench.run("sweep"), "every cell is a tile");
    useTiles();
    List<Integer> best =
        Stream.of(List.of(0, 0), List.of(1, 1), List.of(2, 2))
            .min(Comparator.comparingDouble(state -> bench.trueDb(0, state)))
            .orElseThrow();
    List<Integer> start = List.of(2, 1);
    switchByHand(start);
    assertThat(bench.run("sweep", "--null", "--log", log).out()).contains("put back");
    assertThat(bench.state()).isEqualTo(start);
    assertThat(
            bench
                .run("sweep", "--null", "--resume", log, "--set", "--json")
                .number("resumed_readings"))
        .isEqualTo(3);
    assertThat(bench.state()).isEqualTo(best);
    assertThat(bench.server.status().getHeldModesList()).isEmpty();

    bench.run("sweep", "--each-tile", "--set", "--log", folder.resolve("tiles.csv"));
    int first =
        IntStream.range(0, 3)
            .boxed()
            .max(Comparator.comparingDouble(mode -> bench.trueDb(0, List.of(mode, 0))))
            .orElseThrow();
    int second =
        IntStream.range(0, 3)
            .boxed()
            .max(Comparator.comparingDouble(mode -> bench.trueDb(0, List.of(first, mode))))
            .orElseThrow();
    assertThat(bench.state()).containsExactly(first, second);
  }

  @Test
  void settingAPatternThatIsWorseThanTheStartingOneIsWarnedOf() throws IOException {
    useTiles();
    List<List<Integer>> weakestFirst =
        IntStream.range(0, 9)
            .mapToObj(state -> List.of(state / 3, state % 3))
            .sorted(Comparator.comparingDouble(state -> bench.trueDb(0, state)))
            .toList();
    List<String> cells = List.of("0,0", "0,1", "1,1");
    Path weakest =
        Files.writeString(
            folder.resolve("weakest.csv"),
            String.join(",", weakestFirst.get(0).stream().map(cells::get).toList()));

    switchByHand(weakestFirst.get(8));
    assertThat(bench.run("sweep", "--patterns", weakest, "--set", "--log", log).err())
        .contains("warning: the starting pattern read");
    switchByHand(weakestFirst.get(8));
    Path nullLog = folder.resolve("null.csv");
    assertThat(bench.run("sweep", "--patterns", weakest, "--set", "--null", "--log", nullLog).err())
        .doesNotContain("warning");
  }

  @Test
  void aSweepOfAFileTakesAReadingAgainIfTheSurfaceChangedUnderIt() throws IOException {
    useTiles();
    Path patterns = Files.writeString(folder.resolve("patterns.csv"), "0,1,1,1\n0,0,1,0\n");
    assertRefused(bench.run("sweep", "--patterns", patterns), "tile 1 shows its part of pattern 1");
    Files.writeString(patterns, "0,1,1,1\n1,1,0,0\n");
    bench.hook =
        reading -> {
          if (reading == 3) {
            switchByHand(List.of(0, 0));
          }
        };
    assertThat(
            bench.run("sweep", "--patterns", patterns, "--log", log, "--json").number("readings"))
        .isEqualTo(2);
    List<LogRow> rows = ReadingLog.read(log).orElseThrow().rows().subList(3, 6);
    assertThat(rows)
        .map(row -> row.modes() + " " + row.pattern() + " " + row.held())
        .containsExactly("_1_2 _70 false", "_1_2 _70 true", "_2_0 _c0 true");
    assertThat(rows.get(1).readings().get(0).levelDb())
        .isCloseTo(bench.trueDb(0, List.of(1, 2)), within(0.5));
  }

  @Test
  void theDaemonRefusesABadSweepBeforeItSwitches() {
    try (DaemonClient client = new DaemonClient(Addresses.loopback(bench.server.port()))) {
      var call = Session.stubOf(client).sweep();
      SweepPlan.Builder plan = SweepPlan.newBuilder();
      plan.addStatesBuilder().addAllModes(Collections.nCopies(16, 1));
      plan.addStatesBuilder().addAllModes(Collections.nCopies(16, 2));
      assertThatThrownBy(
              () -> {
                call.write(SweepRequest.newBuilder().setPlan(plan).build());
                call.read();
              })
          .hasMessageContaining("INVALID_ARGUMENT: states[1]");
      assertThat(bench.state()).containsOnly(0);
    }
  }

  private void useTiles() throws IOException {
    bench.server.close();
    bench = FakeBench.tiled();
  }

  private void switchByHand(List<Integer> modes) throws IOException {
    try (DaemonClient client = new DaemonClient(Addresses.loopback(bench.server.port()))) {
      client.call(stub -> stub.hold(HoldRequest.newBuilder().addAllModes(modes).build()));
      client.call(stub -> stub.resume(dev.irsd.v1.ResumeRequest.getDefaultInstance()));
    }
  }

  private static void failIf(boolean fails) throws IOException {
    if (fails) {
      throw new IOException("unplugged");
    }
  }

  private static void assertRefused(FakeBench.Outcome run, String cause) {
    assertThat(run.err()).contains(cause);
    assertThat(run.exitCode()).isEqualTo(2);
  }
}
