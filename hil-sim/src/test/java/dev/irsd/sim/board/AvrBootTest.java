package dev.irsd.sim.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.irsd.sim.cli.Ran;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the ATmega328P firmware builds and boots, under simavr. */
@Tag("peers")
@Timeout(120)
class AvrBootTest {
  private static final long OLD_COUNTER = 70_000;

  @TempDir static Path folder;

  private record Boots(List<Long> ids, long wear) {}

  @BeforeAll
  static void exportTable() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("c.toml"), "[codebook]\nphase_bits = 1\n[[board]]\nport = 'none'");
    Ran.irsd("codebook", "export", "--config", config, "--out", folder.resolve("table.h")).ok();
    FirmwareBuild.make("boots");
  }

  @ParameterizedTest
  @ValueSource(ints = {9600, 57_600, 115_200, 250_000, 2_000_000})
  void buildsAndBootsAtTheUsualBaudRates(int baud) throws Exception {
    assertThat(boot(baud, "p").ids()).hasSize(1);
  }

  @Test
  void namesTheRatesThatWorkWhenTheClockCannotMakeOne() {
    assertThatThrownBy(() -> boot(230_400, "p")).hasMessageContaining("cannot make this BAUD");
  }

  @Test
  void resetsHardlyWriteTheEeprom() throws Exception {
    Boots boots = boot(1_000_000, "p" + "r".repeat(599));
    assertThat(boots.ids()).hasSize(600).isSorted().doesNotHaveDuplicates();
    assertThat(boots.wear()).isEqualTo(1);
  }

  @Test
  void powerUpsSpreadTheirWrites() throws Exception {
    Boots boots = boot(1_000_000, "p".repeat(3 * 127));
    assertThat(boots.ids()).hasSize(3 * 127).isSorted().doesNotHaveDuplicates();
    assertThat(boots.wear()).isEqualTo(3);
  }

  @Test
  void noIdRepeatsAfterOlderFirmwareOrAPowerCutAmidAWrite() throws Exception {
    String script =
        new Random(1)
            .ints(300, 0, 4)
            .mapToObj(List.of("p", "pr", "cp", "ccp")::get)
            .collect(Collectors.joining());
    List<Long> ids = boot(1_000_000, script).ids();
    assertThat(ids).isSorted().doesNotHaveDuplicates().hasSizeBetween(300, script.length() - 100);
    assertThat(ids.get(0)).isGreaterThan(OLD_COUNTER);
  }

  private static Boots boot(int baud, String script) throws Exception {
    FirmwareBuild.make("avr", "TABLE=" + folder.resolve("table.h"), "BAUD=" + baud);
    Process process =
        new ProcessBuilder(
                FirmwareBuild.FOLDER + "/boots",
                FirmwareBuild.FOLDER + "/irs.elf",
                script,
                Long.toString(OLD_COUNTER))
            .redirectErrorStream(true)
            .start();
    List<String> lines = process.inputReader().lines().toList();
    assertThat(process.waitFor()).as(lines.toString()).isZero();
    return new Boots(numbers(lines, "boot "), numbers(lines, "wear ").get(0));
  }

  private static List<Long> numbers(List<String> lines, String prefix) {
    return lines.stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> Long.valueOf(line.substring(prefix.length())))
        .toList();
  }
}
