package dev.irsd.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkFitTest {
  private static final long MS = 1_000_000;
  private static final BoardSpec SPEC =
      new BoardSpec("left", "p", 115_200, OptionalLong.empty(), List.of(0));

  @Test
  void namesTheLatencyTimerOnlyWhereItIsHigh(@TempDir Path folder) throws IOException {
    Path port =
        Files.createSymbolicLink(
            folder.resolve("by-id"), Files.createFile(folder.resolve("ttyUSB3")));
    Files.writeString(
        Files.createDirectories(folder.resolve("sys/ttyUSB3")).resolve("latency_timer"), "16\n");
    OptionalInt timerMs = Ports.latencyTimerMs(port.toString(), folder.resolve("sys"));
    BoardStatus slow = new BoardStatus(SPEC, true, "", 17 * MS, Map.of());
    assertThat(LinkFit.warning(slow, 8 * MS, timerMs).orElseThrow())
        .contains("left takes 17.0 ms", "FTDI latency timer is 16 ms");
    assertThat(LinkFit.warning(slow, 8 * MS, OptionalInt.of(1)).orElseThrow())
        .endsWith("or the baud rate");
    assertThat(LinkFit.warning(slow, 18 * MS, timerMs)).isEmpty();
  }
}
