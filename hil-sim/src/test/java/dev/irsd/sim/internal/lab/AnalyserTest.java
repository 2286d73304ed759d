package dev.irsd.sim.internal.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.base.Ticker;
import dev.irsd.model.Channels;
import dev.irsd.model.Modes;
import dev.irsd.sim.internal.lab.InstrumentFaults.Kind;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One cell, which gives receiver 1 a field of 0.1 or 0.01, and receiver 2 one of j or -j. */
@Timeout(60)
class AnalyserTest {
  private static final long SWEEP_NS = 50_000_000;
  private static final String NO_ERROR = "0,\"No error\"";

  private long nowNs;
  private final Sweeper sweeper =
      new Sweeper(
          new Ticker() {
            @Override
            public long read() {
              return nowNs;
            }
          },
          ReadingNoise.NONE);
  private ScpiParser scpi = analyser(always());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INIT;*WAI;FETC?",
        "initiate:immediate;*wai;:Fetch1:Power?\r",
        " :Init:Imm ; *WAI ; :fetc:pow? ",
        "READ?"
      })
  void everySpellingMeasures(String message) {
    assertThat(numbers(message)).containsExactly(-20.0);
    assertThat(nowNs).isEqualTo(SWEEP_NS);
    assertThat(scpi.execute("SYST:ERR?")).isEqualTo(NO_ERROR);
  }

  @ParameterizedTest
  @CsvSource({
    "FET?, -113",
    "INITI, -113",
    "FETC, -113",
    "SWE:POIN 3;FETC?, -113",
    "FETC3?, -114",
    "FETC0?, -114",
    "FETC?, -230",
    "INIT;INIT, -213",
    "*RST 1, -108",
    "SWE:TIME, -109",
    "SWE:TIME 61, -222",
    "SWE:TIME NaN, -222",
    "SWE:TIME soon, -224",
    "INIT:CONT ON, -224"
  })
  void aBadMessageGetsSilenceAndOneError(String message, String code) {
    assertThat(scpi.execute(message)).isEmpty();
    assertThat(scpi.execute("SYST:ERR?;ERR:NEXT?")).startsWith(code + ",").endsWith(";" + NO_ERROR);
  }

  @Test
  void resultsComeInEveryFormUntilAReset() {
    assertThat(scpi.execute("SENS:SWE:POIN 3;TIME 2;:UNIT:POW w;:INIT;*OPC?")).isEqualTo("1");
    assertThat(nowNs).isEqualTo(2_000_000_000L);
    assertThat(numbers("FETC:TRAC?")).containsExactly(1e-5, 1e-5, 1e-5);
    assertThat(numbers("FETC2:COMP?")).containsExactly(0.0, 1.0);
    assertThat(scpi.execute("*RST;UNIT:POW?;:SWE:POIN?;:FETC?")).isEqualTo("DBM;11");
  }

  @Test
  void aResultStaysUntilTheNextSweepHasEnded() {
    scpi.execute("INIT");
    nowNs += SWEEP_NS;
    sweeper.latched(Modes.of(1));
    assertThat(numbers("FETC?;:SIM:LEV?;LOSS?")).containsExactly(-20.0, -40.0, 20.0);
    scpi.execute("INIT");
    nowNs += SWEEP_NS - 1;
    assertThat(numbers("FETC?")).containsExactly(-20.0);
    nowNs++;
    assertThat(numbers("FETC?;:SIM:SWE?;SPO?;PATT?")).containsExactly(-40.0, 2.0, 0.0, 1.0);
  }

  @Test
  void aChangeInMidSweepSpoilsItEvenIfItIsUndone() {
    scpi.execute("INIT");
    nowNs += SWEEP_NS - 1;
    sweeper.latched(Modes.of(1));
    sweeper.latched(Modes.of(0));
    assertThat(numbers("*WAI;FETC?").get(0)).isCloseTo(20 * Math.log10(0.055), within(1e-6));
    assertThat(numbers("SIM:SPO?")).containsExactly(1.0);
  }

  @Test
  void aFullErrorQueueSaysSoInItsLastPlace() {
    for (int i = 0; i < 100; i++) {
      scpi.execute("NONSENSE");
    }
    for (int i = 1; i < ScpiParser.MOST_ERRORS; i++) {
      assertThat(scpi.execute("SYST:ERR?")).isEqualTo("-113,\"Undefined header\"");
    }
    assertThat(scpi.execute("SYST:ERR?;ERR?")).isEqualTo("-350,\"Queue overflow\";" + NO_ERROR);
    scpi.execute("NONSENSE");
    assertThat(scpi.execute("*CLS;SYST:ERR?")).isEqualTo(NO_ERROR);
  }

  @Test
  void aFailedTriggerLeavesTheOldResultAndAFailedResultIsNotANumber() {
    scpi = analyser(always(Kind.ERROR));
    sweeper.start(0, 1);
    sweeper.latched(Modes.of(1));
    assertThat(scpi.execute("INIT;*WAI;FETC?;SYST:ERR?")).startsWith("-2.000000000E+01;-240,");
    scpi = analyser(always(Kind.NAN));
    assertThat(numbers("READ?;SIM:FAUL?")).containsExactly(9.91e37, 1.0);
  }

  @Test
  void theSocketBoundsLinesDropsAnInterruptedReplyAndCanHangUp() throws IOException {
    try (ScpiServer server = ScpiServer.start(0, scpi, always(Kind.DROP), Duration.ZERO);
        Socket socket = new Socket(server.address().getAddress(), server.address().getPort())) {
      BufferedReader replies =
          new BufferedReader(
              new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
      send(socket, "*IDN?" + " ".repeat(ScpiServer.MOST_LINE_BYTES) + "\nSYST:ERR?\r\n");
      assertThat(replies.readLine()).startsWith("-363,");
      send(socket, "*IDN?\nSYST:ERR?\n");
      assertThat(replies.readLine()).startsWith("-410,");
      send(socket, "READ?\n");
      assertThat(replies.readLine()).isNull();
      assertThat(sweeper.sweeps()).isEqualTo(1);
    }
  }

  private static void send(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
  }

  private static InstrumentFaults always(Kind... kinds) {
    return new InstrumentFaults(Set.of(kinds), 1, 0);
  }

  private ScpiParser analyser(InstrumentFaults faults) {
    double[] terms = {0.1, 0, 0.01, 0, 0, 1, 0, -1};
    sweeper.face(new Channels(2, 1, 2, 1, new double[4], terms), new Random(1));
    sweeper.latched(Modes.of(0));
    return new Analyser(sweeper, SWEEP_NS / 1e6, faults, sleptNs -> nowNs += sleptNs).parser();
  }

  private List<Double> numbers(String message) {
    return Splitter.onPattern("[,;]")
        .splitToStream(scpi.execute(message))
        .map(Double::valueOf)
        .toList();
  }
}
