package dev.irsd.bridge.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.irsd.bridge.BoardSpec;
import dev.irsd.bridge.BoardStatus;
import dev.irsd.bridge.internal.transport.UsbBridges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlowLinksTest {
  private static final long MS = 1_000_000;

  @TempDir Path sys;

  @Test
  void namesTheLatencyTimerOnlyWhereItIsHigh() throws IOException {
    BoardStatus slow = board("ttyUSB3", 17 * MS);
    describe("bus/usb-serial/devices/ttyUSB3/latency_timer", "16\n");
    assertThat(warning(slow, false, 8).orElseThrow())
        .contains("left takes 17.0 ms", "FTDI latency timer is 16 ms");
    assertThat(warning(slow, false, 18)).isEmpty();

    describe("bus/usb-serial/devices/ttyUSB3/latency_timer", "1\n");
    assertThat(warning(slow, false, 8).orElseThrow()).endsWith("or the baud rate");
  }

  @Test
  void aStageAndACommitTakeTwoRoundTrips() throws IOException {
    BoardStatus board = board("ttyS0", 5 * MS);
    assertThat(warning(board, false, 8)).isEmpty();
    assertThat(warning(board, true, 8).orElseThrow()).contains("10.0 ms to stage and commit");
  }

  @Test
  void theSettlingTimeCounts() throws IOException {
    BoardSpec slowCells = board("ttyS0", MS).spec().withSettleNs(9 * MS);
    assertThat(warning(new BoardStatus(slowCells, true, "", MS, Map.of()), false, 8).orElseThrow())
        .contains("10.0 ms to confirm and settle");
  }

  @Test
  void anUnosBridgeCountsBeforeItHasBeenMeasured() throws IOException {
    BoardStatus board = board("ttyACM0", MS);
    assertThat(warning(board, false, 4)).isEmpty();

    Files.createDirectories(sys.resolve("class/tty/ttyACM0/device"));
    describe("class/tty/ttyACM0/idVendor", "2341\n");
    describe("class/tty/ttyACM0/idProduct", "0043\n");
    assertThat(warning(board, false, 4).orElseThrow()).contains("4.3 ms", "USB bridge");
  }

  private Optional<String> warning(BoardStatus board, boolean stages, long availableMs) {
    return new SlowLinks(new UsbBridges(sys)).warning(board, stages, availableMs * MS);
  }

  private BoardStatus board(String device, long roundTripNs) throws IOException {
    Path port =
        Files.createSymbolicLink(sys.resolve("by-id"), Files.createFile(sys.resolve(device)));
    BoardSpec spec =
        new BoardSpec("left", port.toString(), 1_000_000, OptionalLong.empty(), List.of(0));
    return new BoardStatus(spec, true, "", roundTripNs, Map.of());
  }

  private void describe(String file, String text) throws IOException {
    Files.createDirectories(sys.resolve(file).getParent());
    Files.writeString(sys.resolve(file), text);
  }
}
