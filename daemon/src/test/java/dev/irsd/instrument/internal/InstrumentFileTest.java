package dev.irsd.instrument.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.instrument.internal.ReplyFormat.Take;
import dev.irsd.model.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstrumentFileTest {
  @Test
  void theKeptSampleOpensWhole() {
    InstrumentFile file =
        InstrumentFile.read(Path.of("src/test/resources/dev/irsd/instrument/version-1.toml"));
    assertThat(file.address()).hasToString("127.0.0.1:5026");
    assertThat(file.setup()).map(ScpiMessage::text).containsExactly("*RST;*OPC?", "FORM ASC");
    assertThat(file.trigger()).map(ScpiMessage::text).containsExactly("INIT");
    assertThat(file.poll())
        .contains(new InstrumentFile.Poll(ScpiMessage.of("", "STAT:OPER:COND?"), 4));
    assertThat(file.queries()).map(ScpiMessage::text).containsExactly("FETC1?", "FETC2?");
    assertThat(file.names()).containsExactly("desk", "door");
    assertThat(file.format()).isEqualTo(new ReplyFormat(Unit.DB_DEG, Take.POINT, 2));
    assertThat(file.floorDb()).isEqualTo(-120);
    assertThat(file.average()).isEqualTo(4);
    assertThat(file.settle()).isEqualTo(Duration.ofNanos(2_500_000));
    assertThat(file.timeout()).isEqualTo(Duration.ofSeconds(3));
    assertThat(file.checksErrors()).isFalse();
  }

  @Test
  void everyShippedFileIsValidOnLoopbackAndMarkedAsUntried() throws IOException {
    List<Path> shipped;
    try (Stream<Path> files = Files.list(Path.of("../deploy/instruments"))) {
      shipped = files.toList();
    }
    assertThat(shipped).isNotEmpty();
    String manual = Files.readString(Path.of("../docs/instruments.md"));
    for (Path path : shipped) {
      assertThat(InstrumentFile.read(path).address()).hasToString("127.0.0.1:5025");
      assertThat(path).content().contains("Not tried on the real instrument");
      assertThat(manual).contains(path.getFileName().toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost, localhost:5025",
    "tcp://127.0.0.1:7, 127.0.0.1:7",
    "::1, [::1]:5025",
    "tcpip::[::1]::7::socket, [::1]:7"
  })
  void readsAnAddress(String written, String meant) {
    assertThat(InstrumentAddress.parse("address", written)).hasToString(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":5025",
        "localhost:0",
        "localhost:70000",
        "a b",
        "a:b:c",
        "TCPIP::localhost::INSTR"
      })
  void refusesAnAddress(String written) {
    assertThatThrownBy(() -> InstrumentAddress.parse("address", written))
        .isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          setup = ["A\\nB"]              | line break
          trigger = "A\\rB"              | line break
          setup = ["A\\u2028B"]          | not plain ASCII
          setup = ["A 'b"]               | does not close
          setup = [""]                   | 1 to 4096
          setup = [5]                    | text in quotes
          poll = "COND"                  | question mark
          poll = "COND?"                 | busy_bit: is missing
          name = ["a", "b"]              | one name for each query
          name = "a\\tb"                 | printable
          average = 0                    | from 1
          settle_ms = nan                | settle_ms
          timeout = 5                    | timeout_ms
          version = 2                    | version
          """)
  void refusesAKeyByItsPlace(String line, String cause, @TempDir Path folder) throws IOException {
    Path path =
        Files.writeString(
            folder.resolve("a.toml"), line + "\naddress = 'localhost'\nquery = 'A?'\nunit = 'w'");
    assertThatThrownBy(() -> InstrumentFile.read(path))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(path.toString())
        .hasMessageContaining(cause);
  }
}
