package dev.irsd.instrument.internal;

import static dev.irsd.instrument.internal.ScriptedInstrument.DROP;
import static dev.irsd.instrument.internal.ScriptedInstrument.STALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.irsd.cli.Irsd;
import dev.irsd.cli.Programs;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstrumentsTest {
  private static final String DBM = "query = 'FETC?'\nunit = 'dbm'";
  private static final String WATTS = "query = 'FETC?'\nunit = 'w'";

  private final ScriptedInstrument mock;
  @TempDir private Path folder;

  InstrumentsTest() throws IOException {
    mock = new ScriptedInstrument();
    mock.always("FETC?", () -> "-40\n");
  }

  @AfterEach
  void stop() throws IOException {
    mock.close();
  }

  @Test
  void settlesThenTriggersAndWaitsBeforeItFetches() throws IOException {
    Path file = file("a", DBM, "setup = ['*RST']", "trigger = ['INIT']", "settle_ms = 30");
    try (Meter meter = Instruments.open(List.of(file), time -> mock.heard.add(time.toString()))) {
      assertThat(level(meter)).isEqualTo(-40, within(1e-9));
    }
    assertThat(String.join(" ", mock.heard))
        .isEqualTo(
            "*IDN? *OPC? *CLS SYST:ERR? *RST SYST:ERR? *OPC? SYST:ERR? PT0.03S INIT *OPC? FETC? SYST:ERR?");
  }

  @Test
  void consumesRepliesWithinJoinedLinesAndInPieces() throws IOException {
    mock.pieceBytes = 1;
    mock.always("A?;:B?", () -> "\"x;y\"\r\n5\r\n");
    mock.always("INIT;*OPC?", () -> "+1\r\n");
    mock.always("*OPC?;X?;Y?", () -> "1;5e9;-3.3E+001\r\n\r\n");
    try (Meter meter =
        open(
            "setup = ['A?;:B?', 'TEXT \"why?\"']",
            "trigger = 'INIT;*OPC?'",
            "query = '*OPC?;X?;Y?'",
            "unit = 'dBm'",
            "point = 2")) {
      assertThat(level(meter)).isEqualTo(-33, within(1e-9));
      assertThat(level(meter)).isEqualTo(-33, within(1e-9));
    }
    assertThat(mock.heard).containsOnlyOnce("*IDN?");
  }

  @Test
  void pollsUntilTheBusyBitClears() throws IOException {
    mock.next("COND?", "0\n", "16\n", "+48\n", "32\n");
    try (Meter meter = open(DBM, "trigger = ['INIT']", "poll = 'COND?'", "busy_bit = 4")) {
      meter.read();
    }
    assertThat(mock.heard)
        .endsWith("INIT", "COND?", "COND?", "COND?", "*OPC?", "FETC?", "SYST:ERR?");
  }

  @Test
  void aSweepThatNeverEndsIsNotFetched() throws IOException {
    mock.next("COND?", "0\n");
    mock.always("COND?", () -> "16\n");
    Path file = file("a", DBM, "poll = 'COND?'", "busy_bit = 4", "timeout_ms = 400");
    try (Meter meter = Instruments.open(List.of(file))) {
      assertThatThrownBy(meter::read).hasMessageContaining("400 ms (timeout_ms)");
    }
    assertThat(mock.heard).doesNotContain("FETC?");
  }

  @Test
  void negativeWattsCountInAnAverageAndNeverMakeABottomlessNull() throws IOException {
    mock.next(
        "FETC?", "3e-9\n", "-1e-9\n", "-1e-8\n", "-1e-8\n", "-1e-10\n", "-1e-10\n", "0\n", "0\n");
    try (Meter meter = open(WATTS, "average = 2", "floor_db = -90")) {
      for (double expected : new double[] {-60, -60, -70, -90}) {
        assertThat(level(meter)).isEqualTo(expected, within(1e-9));
      }
    }
  }

  @Test
  void aSetupErrorQuotesItsCommand() {
    mock.next("SYST:ERR?", "0\n", "0,\"No error\"\n", "-113,\"Undefined\u001b header\"\n");
    assertThatThrownBy(() -> open(DBM, "setup = ['GOOD', 'BAD', 'LATER']"))
        .isInstanceOf(IOException.class)
        .hasMessageEndingWith("command \"BAD\", the instrument reports -113,\"Undefined? header\"");
    assertThat(mock.heard).doesNotContain("LATER");
  }

  @Test
  void anErrorOrANonNumberCostsOneReadingAndKeepsTheConnection() throws IOException {
    try (Meter meter = open(DBM)) {
      mock.next("SYST:ERR?", "-230,\"Data stale\"\n", "-213,\"Init ignored\"\n");
      assertThatThrownBy(meter::read).hasMessageEndingWith("-230,\"Data stale\" and 1 more");
      mock.next("FETC?", "9.91E37\n");
      assertThatThrownBy(meter::read).hasMessageContaining("failed or overloaded");
      assertThat(level(meter)).isEqualTo(-40, within(1e-9));
    }
    assertThat(mock.heard).containsOnlyOnce("*IDN?");
  }

  @Test
  void anInstrumentMayLackAnErrorQueue() throws IOException {
    mock.always("SYST:ERR?", () -> "what?\n");
    try (Meter meter = open(DBM, "check_errors = false")) {
      assertThat(level(meter)).isEqualTo(-40, within(1e-9));
    }
    assertThat(mock.heard).doesNotContain("SYST:ERR?");
    assertThatThrownBy(() -> open(DBM)).hasMessageContaining("check_errors = false");
  }

  @Test
  void aLateReplyIsDroppedAndTheSetupIsSentAgain() throws IOException {
    mock.next("FETC?", STALL + "-11\n");
    try (Meter meter = open(DBM, "setup = ['*RST']", "timeout_ms = 400")) {
      assertThatThrownBy(meter::read).hasMessageContaining("\"FETC?\": no answer within 400 ms");
      assertThat(level(meter)).isEqualTo(-40, within(1e-9));
    }
    assertThat(mock.heard).filteredOn("*RST"::equals).hasSize(2);
  }

  @Test
  void binaryAndOversizedRepliesAreRefused() throws IOException {
    mock.next("FETC?", "#14\n5\n6\n", "1".repeat(LineSocket.MAX_LINE_BYTES + 1) + "\n");
    try (Meter meter = open(DBM)) {
      assertThatThrownBy(meter::read).hasMessageContaining("ask for ASCII");
      assertThatThrownBy(meter::read).hasMessageContaining("limit of 8 MiB");
      assertThat(level(meter)).isEqualTo(-40, within(1e-9));
    }
  }

  @Test
  void aGreetingIsSkippedButAnotherInstrumentIsRefused() throws IOException {
    mock.next("*IDN?", "Welcome\n" + STALL + "Maker,Model,7,1.0\n", "Maker,Model,8,1.0\n");
    mock.next("FETC?", "-4" + DROP);
    try (Meter meter = open(DBM)) {
      assertThat(meter.identities()).containsExactly("Maker,Model,7,1.0");
      assertThatThrownBy(meter::read).hasMessageContaining("closed the connection");
      assertThatThrownBy(meter::read).hasMessageContaining("is now \"Maker,Model,8,1.0\"");
    }
  }

  @Test
  void queriesAndFilesAreReceiversWithUniqueNames() throws IOException {
    try (ScriptedInstrument other = new ScriptedInstrument()) {
      other.always("A?", () -> "0,0.1\n");
      other.always("B?", () -> "-1,0\n");
      Path named =
          other.file(
              folder.resolve("b.toml"),
              "query = ['A?', 'B?']",
              "name = ['a', 'door']",
              "unit = 're-im'");
      try (Meter meter = Instruments.open(List.of(file("a", DBM), named))) {
        assertThat(meter.receivers()).containsExactly("a-2", "a", "door");
        assertThat(meter.hasPhase()).isFalse();
        assertThat(meter.read())
            .map(each -> Math.round(each.levelDb()))
            .containsExactly(-40L, -20L, 0L);
      }
    }
  }

  @Test
  void nothingIsSentUntilEveryFileIsChecked() throws IOException {
    Path good = file("good", DBM, "name = 'desk'");
    for (Path bad : List.of(good, file("bad", "unit = 'dbm'"))) {
      assertThatThrownBy(() -> Instruments.open(List.of(good, bad)))
          .isInstanceOf(InvalidInputException.class);
    }
    assertThat(mock.heard).isEmpty();
  }

  @Test
  void theCommandShowsWhatItCouldReadAndFailsIfAnyReadingDid() throws IOException {
    String file = file("fsw", DBM).toString();
    assertThat(run(0, "instrument", file, "--readings", "1"))
        .isEqualTo("Maker,Model,7,1.0\n1  fsw  -40.00 dBm\n");
    mock.next("FETC?", "-9.9E37\n", "0\n");
    assertThat(run(1, "instrument", file, "--readings", "2", "--json"))
        .endsWith(
            "[{\"reading\":2,\"receiver\":\"fsw\",\"level_db\":0.0,\"phase_deg\":null}],\"failed\":1}\n");
    assertThat(run(2, "instrument", file, "--readings", "-1")).isEmpty();
  }

  private static String run(int exitCode, String... args) {
    StringWriter out = new StringWriter();
    assertThat(
            Programs.commandLine(new Irsd())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(args))
        .isEqualTo(exitCode);
    return out.toString();
  }

  private Path file(String name, String... keys) throws IOException {
    return mock.file(folder.resolve(name + ".toml"), keys);
  }

  private Meter open(String... keys) throws IOException {
    return Instruments.open(List.of(file("meter", keys)), time -> {});
  }

  private static double level(Meter meter) throws IOException {
    return meter.read().get(0).levelDb();
  }
}
